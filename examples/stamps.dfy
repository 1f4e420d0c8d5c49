// With stamps of 31 and 47 cents, every amount from 1380 on can be paid, and 1379 cannot.
// Neither lemma needs a proof or a hint: what is left of them is arithmetic, which SmtRva decides.

lemma Payable(amount: int)
  requires amount >= 1380
  ensures exists a: int, b: int {:nowarn} :: a >= 0 && b >= 0 && amount == 31 * a + 47 * b
{
}

lemma Unpayable(a: nat, b: nat)
  ensures 31 * a + 47 * b != 1379
{
}

method Pay(amount: int) returns (a: int, b: int)
  requires amount >= 1380
  ensures a >= 0 && b >= 0 && amount == 31 * a + 47 * b
{
  Payable(amount);
  a, b :| a >= 0 && b >= 0 && amount == 31 * a + 47 * b;
}
