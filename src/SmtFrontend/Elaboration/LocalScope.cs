using System.Runtime.InteropServices;
using SmtRva.Logic;

namespace SmtRva.SmtFrontend;

/// <summary>The names bound by the enclosing lets, quantifiers and function parameters, each found in one look-up.</summary>
internal sealed class LocalScope
{
    private readonly Dictionary<string, Local> _innermost = [];
    private readonly Stack<Local> _locals = [];
    private readonly HashSet<Variable> _quantified = [];

    /// <summary>How many function bodies enclose this point. A body does not see the names of its caller.</summary>
    public int CallDepth { get; set; }

    /// <summary>How many bindings there are.</summary>
    public int Count => _locals.Count;

    public IEnumerable<string> Names => _locals.Where(local => local.CallDepth == CallDepth).Select(static local => local.Name);

    /// <summary>Binds a name to a value, which is the given variable if a quantifier binds it.</summary>
    public void Bind(string name, Meaning meaning, Variable? quantified = null)
    {
        ref var innermost = ref CollectionsMarshal.GetValueRefOrAddDefault(_innermost, name, out _);
        _locals.Push(innermost = new(name, meaning, quantified, CallDepth, innermost));
        if (quantified is not null)
        {
            _quantified.Add(quantified);
        }
    }

    /// <summary>Undoes the latest bindings.</summary>
    public void Unbind(int count)
    {
        for (var i = 0; i < count; i++)
        {
            var local = _locals.Pop();
            if (local.Shadowed is null)
            {
                _innermost.Remove(local.Name);
            }
            else
            {
                _innermost[local.Name] = local.Shadowed;
            }

            if (local.Quantified is not null)
            {
                _quantified.Remove(local.Quantified);
            }
        }
    }

    public Meaning? Find(string name) =>
        _locals.Count > 0 && _innermost.TryGetValue(name, out var local) && local.CallDepth == CallDepth ? local.Meaning : null;

    /// <summary>Whether the value means something outside the enclosing quantifiers.</summary>
    public bool IsClosed(Operand value) => _quantified.Count == 0 || !value.FreeVariables.Any(_quantified.Contains);

    private sealed class Local(string name, Meaning meaning, Variable? quantified, int callDepth, Local? shadowed)
    {
        public string Name => name;

        public Meaning Meaning => meaning;

        public Variable? Quantified => quantified;

        public int CallDepth => callDepth;

        public Local? Shadowed => shadowed;
    }
}
