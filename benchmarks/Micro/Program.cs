using SmtRva.Benchmarks;

// Each table is printed as Markdown. Publish this project, so that what is measured is native code like the solver's.
Dictionary<string, Action> tables = new()
{
    ["kernel"] = KernelScaling.Print,
    ["threads"] = SharedSubsets.Print,
    ["variants"] = ConstructionVariants.Print,
    ["stack"] = StackRounds.Print,
};
if (!args.All(tables.ContainsKey))
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", tables.Keys)}.");
    return 2;
}

foreach (var name in args.Length > 0 ? args : [.. tables.Keys])
{
    tables[name]();
    Console.WriteLine();
}

return 0;
