let rec ack m n =
  if m = 0 then n + 1 else if n = 0 then ack (m - 1) 1 else ack (m - 1) (ack m (n - 1))

let () =
  let total = ref 0 in
  for _ = 1 to read_int () do total := !total + ack 3 9 done;
  Printf.printf "%d\n" !total
