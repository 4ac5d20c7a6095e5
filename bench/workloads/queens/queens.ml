let safe (columns : int array) row column =
  let r = ref 0 in
  while
    !r < row
    && (let gap = columns.(!r) - column in
        not (gap = 0 || gap = row - !r || gap = !r - row))
  do incr r done;
  !r = row

let rec place columns n (row : int) =
  if row = n then 1
  else begin
    let count = ref 0 in
    for column = 0 to n - 1 do
      if safe columns row column then begin
        columns.(row) <- column;
        count := !count + place columns n (row + 1)
      end
    done;
    !count
  end

let () =
  let n = read_int () in
  Printf.printf "%d\n" (place (Array.make n 0) n 0)
