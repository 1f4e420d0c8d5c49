method Swap(items: array<int>, i: nat, j: nat)
  requires i < items.Length && j < items.Length
  modifies items
{
  items[i] := items[j];
  items[j] := items[i];
  assert items[i] == old(items[j]);
  assert items[j] == old(items[i]); // wrong
}

method Sum(items: seq<int>) returns (sum: int)
{
  sum := 0;
  for i := 0 to |items|
  {
    sum := sum + items[i];
    sum := sum + items[i + 1]; // wrong
  }
}

lemma Product(x: int, y: int)
  requires x > 0 && y > 0
{
  assert x * y >= x;
  assert x * y > y; // wrong
}
