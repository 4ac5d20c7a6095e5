type tree = Nothing | Node of tree * tree

(* The variable keeps a leaf from being a shared constant: every version allocates every node. *)
let rec build nothing depth =
  if depth = 0 then Node (nothing, nothing) else Node (build nothing (depth - 1), build nothing (depth - 1))

let rec count = function
  | Nothing -> 0
  | Node (Nothing, _) -> 1
  | Node (left, right) -> 1 + count left + count right

let () =
  let deepest = read_int () in
  let lasting = build Nothing deepest and total = ref 0 and depth = ref deepest and rounds = ref 16 in
  while !depth >= 4 do
    for _ = 1 to !rounds do total := !total + count (build Nothing !depth) done;
    rounds := !rounds * 4;
    depth := !depth - 2
  done;
  Printf.printf "%d\n" (!total + count lasting)
