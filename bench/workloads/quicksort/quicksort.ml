let rec sort (v : int array) low high =
  if low < high then begin
    let pivot = v.((low + high) / 2) and i = ref low and j = ref high in
    while !i <= !j do
      while v.(!i) < pivot do incr i done;
      while v.(!j) > pivot do decr j done;
      if !i <= !j then begin
        let kept = v.(!i) in
        v.(!i) <- v.(!j);
        v.(!j) <- kept;
        incr i;
        decr j
      end
    done;
    sort v low !j;
    sort v !i high
  end

let () =
  let n = read_int () in
  let v = Array.make n 0 and seed = ref 1 and check = ref 0 in
  for i = 0 to n - 1 do
    seed := !seed * 16807 mod 2147483647;
    v.(i) <- !seed
  done;
  sort v 0 (n - 1);
  for i = 0 to n - 1 do check := ((!check * 31) + v.(i)) mod 1000000007 done;
  Printf.printf "%d\n" !check
