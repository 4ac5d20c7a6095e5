let steps start =
  let n = ref start and count = ref 0 in
  while !n > 1 do
    if !n mod 2 = 0 then n := !n / 2 else n := (3 * !n) + 1;
    incr count
  done;
  !count

let () =
  let total = ref 0 in
  for i = 1 to read_int () do total := !total + steps i done;
  Printf.printf "%d\n" !total
