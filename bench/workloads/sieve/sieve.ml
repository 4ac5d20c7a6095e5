let count_primes limit =
  let prime = Array.make (limit + 1) true and count = ref 0 in
  for i = 2 to limit do
    if prime.(i) then begin
      incr count;
      let j = ref (i * i) in
      while !j <= limit do
        prime.(!j) <- false;
        j := !j + i
      done
    end
  done;
  !count

let () =
  let total = ref 0 in
  for _ = 1 to read_int () do total := !total + count_primes 100000 done;
  Printf.printf "%d\n" !total
