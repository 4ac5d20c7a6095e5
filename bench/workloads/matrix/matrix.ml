let matrix n step = Array.init n (fun i -> Array.init n (fun j -> ((i * step) + j) mod 10))

let () =
  let n = read_int () in
  let a = matrix n 3 and b = matrix n 7 and c = matrix n 0 and check = ref 0 in
  for i = 0 to n - 1 do
    let a_row = a.(i) and c_row = c.(i) in
    for j = 0 to n - 1 do
      let sum = ref 0 in
      for k = 0 to n - 1 do sum := !sum + (a_row.(k) * b.(k).(j)) done;
      c_row.(j) <- !sum
    done;
    check := !check + c_row.(i)
  done;
  Printf.printf "%d\n" !check
