let flips (start : int array) (p : int array) n =
  let count = ref 0 in
  for i = 0 to n - 1 do p.(i) <- start.(i) done;
  while p.(0) > 0 do
    let low = ref 0 and high = ref p.(0) in
    while !low < !high do
      let kept = p.(!low) in
      p.(!low) <- p.(!high);
      p.(!high) <- kept;
      incr low;
      decr high
    done;
    incr count
  done;
  !count

let () =
  let n = read_int () in
  let order = Array.init n (fun i -> i) and scratch = Array.make n 0 and turns = Array.make n 0 in
  let total = ref 0 and i = ref 1 in
  while !i < n do
    if turns.(!i) < !i then begin
      let j = if !i mod 2 = 0 then 0 else turns.(!i) in
      let kept = order.(j) in
      order.(j) <- order.(!i);
      order.(!i) <- kept;
      total := !total + flips order scratch n;
      turns.(!i) <- turns.(!i) + 1;
      i := 1
    end else begin
      turns.(!i) <- 0;
      incr i
    end
  done;
  Printf.printf "%d\n" !total
