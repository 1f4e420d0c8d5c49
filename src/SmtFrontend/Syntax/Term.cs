namespace SmtRva.SmtFrontend;

/// <summary>A term as it was read: its names are not resolved and its sorts not checked.</summary>
/// <remarks>These are classes, not records, because generated equality would recurse as deep as the input nests.</remarks>
internal abstract class Term(Lexeme head)
{
    /// <summary>The word that says what kind of term this is, and where messages about it point.</summary>
    public Lexeme Head { get; } = head;

    public Position Position => Head.Position;

    /// <summary>The name that an annotation gives to the whole term, if any.</summary>
    public string? Label
    {
        get
        {
            for (var term = this as Annotated; term is not null; term = term.Body as Annotated)
            {
                if (term.Names.FirstOrDefault().Value is { } symbol)
                {
                    return symbol.Name;
                }
            }

            return null;
        }
    }

    /// <summary>Whether the name may occur in the term, bound or not.</summary>
    public bool Mentions(string name) => Subterms().Any(term => term.Head.Name == name || term is Foreign);

    /// <summary>This term and all that it holds.</summary>
    public IEnumerable<Term> Subterms()
    {
        var pending = new Stack<Term>([this]);
        while (pending.TryPop(out var term))
        {
            yield return term;
            IEnumerable<Term> children = term switch
            {
                Application application => application.Arguments,
                Let let => [let.Body, .. let.Bindings.Select(static binding => binding.Term)],
                Quantified quantified => [quantified.Body],
                Annotated annotated => [annotated.Body],
                Match match => [match.Subject, .. match.Cases.Select(static each => each.Body)],
                _ => [],
            };
            foreach (var child in children)
            {
                pending.Push(child);
            }
        }
    }

    /// <summary>A literal or a symbol.</summary>
    public sealed class Leaf(Lexeme word) : Term(word);

    public class Application(Lexeme function, Term[] arguments) : Term(function)
    {
        public virtual Term[] Arguments => arguments;
    }

    /// <summary>An identifier with indices or a sort, and its arguments if it has any.</summary>
    public sealed class Qualified(Identifier identifier, Term[] arguments) : Application(identifier.Symbol, arguments)
    {
        public Identifier Identifier { get; } = identifier;
    }

    public sealed class Let(Lexeme keyword, List<Binding> bindings, Term body) : Term(keyword)
    {
        public List<Binding> Bindings { get; } = bindings;

        public Term Body { get; } = body;
    }

    public sealed class Quantified(Lexeme quantifier, List<SortedVariable> variables, Term body) : Term(quantifier)
    {
        public bool IsUniversal => Head.Type == SmtLibParser.Forall;

        public List<SortedVariable> Variables { get; } = variables;

        public Term Body { get; } = body;
    }

    public sealed class Annotated(Lexeme mark, Term body, List<Property> attributes) : Term(mark)
    {
        public Term Body { get; } = body;

        public List<Property> Attributes { get; } = attributes;

        /// <summary>The <c>:named</c> attributes. No other has a bearing on the meaning.</summary>
        public IEnumerable<Property> Names => Attributes.Where(static attribute => attribute.Keyword.Name == ":named");
    }

    public sealed class Match(Lexeme keyword, Term subject, List<MatchCase> cases) : Term(keyword)
    {
        public Term Subject { get; } = subject;

        public List<MatchCase> Cases { get; } = cases;
    }

    /// <summary>A <c>lambda</c>, which only other theories have a use for.</summary>
    public sealed class Foreign(Lexeme keyword) : Term(keyword);
}

/// <summary>A term with its text on one line, for replies that repeat it.</summary>
internal sealed record WrittenTerm(Term Term, string Text);

internal readonly record struct Binding(Lexeme Symbol, Term Term);

internal readonly record struct SortedVariable(Lexeme Symbol, SortExpression Sort);

/// <summary>A symbol, with the indices of <c>(_ f 1 2)</c> and the sort of <c>(as f S)</c>.</summary>
internal readonly record struct Identifier(Lexeme Symbol, IReadOnlyList<Lexeme> Indices, SortExpression? Sort = null);

internal sealed class SortExpression(Identifier identifier, SortExpression[] arguments)
{
    public Identifier Identifier { get; } = identifier;

    public SortExpression[] Arguments { get; } = arguments;
}

/// <summary>An attribute or an option. Of a value in parentheses only the opening one is kept.</summary>
internal readonly record struct Property(Lexeme Keyword, Lexeme? Value)
{
    /// <summary>The value of <c>:pattern</c> or <c>:no-pattern</c>.</summary>
    public IReadOnlyList<Term>? Terms { get; init; }
}

/// <summary>The pattern is a constructor and the names for its fields, or one name for the whole.</summary>
internal sealed record MatchCase(List<Lexeme> Pattern, Term Body);

internal sealed record DatatypeDeclaration(Lexeme Symbol, List<Lexeme> Parameters, List<ConstructorDeclaration> Constructors);

internal sealed record ConstructorDeclaration(Lexeme Symbol, List<SortedVariable> Fields);

/// <summary>What a function's definition says before its body.</summary>
internal sealed record Heading(Lexeme Symbol, IReadOnlyList<SortedVariable> Parameters, SortExpression Result);
