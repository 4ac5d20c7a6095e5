let () =
  let sum = ref 0 in
  for i = 0 to read_int () - 1 do sum := (3 * i) + 7 - !sum done;
  Printf.printf "%d\n" !sum
