datatype List = Nil | Cons(head: int, tail: List)

function Length(list: List): nat
{
  match list
  case Nil => 0
  case Cons(_, tail) => 1 + Length(tail)
}

function Append(front: List, back: List): List
{
  match front
  case Nil => back
  case Cons(head, tail) => Cons(head, Append(tail, back))
}

lemma LengthsAdd(front: List, back: List)
  ensures Length(Append(front, back)) == Length(front) + Length(back)
{
}

method Find(items: array<int>, key: int) returns (place: int)
  requires forall i, j :: 0 <= i < j < items.Length ==> items[i] <= items[j]
  ensures 0 <= place ==> place < items.Length && items[place] == key
  ensures place < 0 ==> forall i :: 0 <= i < items.Length ==> items[i] != key
{
  var low, high := 0, items.Length;
  while low < high
    invariant 0 <= low <= high <= items.Length
    invariant forall i :: 0 <= i < items.Length && !(low <= i < high) ==> items[i] != key
  {
    place := (low + high) / 2;
    if items[place] < key {
      low := place + 1;
    } else if items[place] > key {
      high := place;
    } else {
      return;
    }
  }
  place := -1;
}

method Square(n: nat) returns (square: int)
  ensures square == n * n
{
  square := 0;
  for i := 0 to n
    invariant square == i * i
  {
    square := square + 2 * i + 1;
  }
}
