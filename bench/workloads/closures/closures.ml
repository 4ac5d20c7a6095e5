let adder k = fun x -> x + k
let compose f g = fun x -> f (g x)
let rec repeatedly f times x = if times = 0 then x else repeatedly f (times - 1) (f x)

let () =
  let calls = ref 0 and total = ref 0 in
  let counted x = incr calls; x mod 1000003 in
  for i = 0 to read_int () - 1 do total := repeatedly (compose counted (adder i)) 4 !total done;
  Printf.printf "%d\n" (!total + !calls)
