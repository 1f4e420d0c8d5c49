// The commands and terms of SMT-LIB 2.6 (Barrett, Fontaine and Tinelli, The SMT-LIB Standard, appendix B), with the
// extensions that docs/smtlib.md lists.
//
// Every rule is factored on its opening parenthesis, which makes the grammar LL(1): the generated parser decides by a
// switch on one token and never runs adaptive prediction. Actions build the syntax tree directly, so no parse tree is
// kept. In them, Last is the lexeme just matched and Next the one after it: see src/SmtFrontend/Reading/SmtLibParser.cs.
grammar SmtLib;

// Commands

command returns [Command v]
    : '(' (stackCommand {$v = $stackCommand.v;} | declaration {$v = $declaration.v;} | query {$v = $query.v;}
          | scriptCommand {$v = $scriptCommand.v;}) ')'
    ;

stackCommand returns [Command v]
    : 'assert' term                 {$v = new Command.Assert($term.v, AssertionText());}
    | 'push' Numeral?               {$v = new Command.Push(LastCount(absent: 1));}
    | 'pop' Numeral?                {$v = new Command.Pop(LastCount(absent: 1));}
    | 'reset-assertions'            {$v = new Command.ResetAssertions();}
    | 'minimize' written attribute* {$v = new Command.Optimise($written.v, IsMaximum: false);}
    | 'maximize' written attribute* {$v = new Command.Optimise($written.v, IsMaximum: true);}
    | 'assert-soft' term parameters {$v = new Command.AssertSoft($term.v, $parameters.v);}
    ;

declaration returns [Command v]
    : 'declare-const' symbol sort               {$v = new Command.DeclareFunction($symbol.v, [], $sort.v);}
    | 'declare-fun' symbol '(' sorts ')' sort   {$v = new Command.DeclareFunction($symbol.v, $sorts.v, $sort.v);}
    | 'define-const' symbol sort term           {$v = new Command.DefineFunction(new($symbol.v, [], $sort.v), $term.v);}
    | 'define-fun' heading term                 {$v = new Command.DefineFunction($heading.v, $term.v);}
    | 'define-fun-rec' heading term             {$v = new Command.DefineRecursive([$heading.v], [$term.v]);}
    | 'define-funs-rec' '(' headings ')' '(' terms ')' {$v = new Command.DefineRecursive($headings.v, $terms.v);}
    | 'declare-sort' symbol Numeral?            {$v = new Command.DeclareSort($symbol.v, LastCount(absent: 0));}
    | 'define-sort' symbol '(' symbols ')' sort {$v = new Command.DefineSort($symbol.v, $symbols.v, $sort.v);}
    | 'declare-sort-parameter' symbol           {$v = new Command.DeclareSortParameter($symbol.v);}
    | 'declare-datatype' symbol datatype[$symbol.v] {$v = new Command.DeclareDatatypes([$datatype.v]);}
    | 'declare-datatypes' datatypes             {$v = new Command.DeclareDatatypes($datatypes.v);}
    ;

query returns [Command v]
    : 'check-sat' writtens                      {$v = new Command.CheckSat($writtens.v);}
    | 'check-sat-assuming' '(' writtens ')'     {$v = new Command.CheckSat($writtens.v, IsAssuming: true);}
    | 'check-sat-using' sExpression attribute*  {$v = new Command.CheckSat([]);}
    | 'get-assertions'                          {$v = new Command.GetAssertions();}
    | 'get-assignment'                          {$v = new Command.GetAssignment();}
    | 'get-model'                               {$v = new Command.GetModel();}
    | 'get-proof'                               {$v = new Command.GetProof();}
    | 'get-unsat-assumptions'                   {$v = new Command.GetUnsatAssumptions();}
    | 'get-unsat-core'                          {$v = new Command.GetUnsatCore();}
    | 'get-value' '(' written writtens ')'      {$v = new Command.GetValue([$written.v, .. $writtens.v]);}
    | 'get-objectives'                          {$v = new Command.GetObjectives();}
    | 'count-models' '(' symbols ')'            {$v = new Command.CountModels($symbols.v);}
    | 'get-models' '(' symbols ')' Numeral      {$v = new Command.GetModels($symbols.v, LastCount());}
    | 'eval' term attribute*                    {$v = new Command.Eval($term.v);}
    | 'get-qe' term                             {$v = new Command.GetQe($term.v);}
    | 'simplify' term attribute*                {$v = new Command.Simplify($term.v);}
    | 'apply' tactic[new()] attribute*          {$v = new Command.Apply($tactic.v);}
    | 'get-interpolants' partitions             {$v = new Command.GetInterpolants($partitions.v);}
    | 'get-interpolant' first=term second=term  {$v = new Command.GetInterpolant($first.v, $second.v);}
    ;

scriptCommand returns [Command v]
    : 'set-logic' symbol        {$v = new Command.SetLogic($symbol.v.Name);}
    | 'set-option' attribute    {$v = new Command.SetOption($attribute.v);}
    | 'set-info' attribute      {$v = new Command.SetInfo($attribute.v);}
    | 'get-option' keyword      {$v = new Command.GetOption(Last.Name);}
    | 'get-info' keyword        {$v = new Command.GetInfo(Last.Name);}
    | 'echo' String             {$v = new Command.Echo(Last.Word.Text);}
    | 'help' symbols            {$v = new Command.Help();}
    | 'reset'                   {$v = new Command.Reset();}
    | 'exit'                    {$v = new Command.Exit();}
    ;

// Attributes whose values are terms.
parameters returns [List<Binding> v = new()] : (Keyword {var keyword = Last;} term {$v.Add(new(keyword, $term.v));})* ;

// Of a tactic only the names are kept: its own, and those that it combines.
tactic[List<Lexeme> names] returns [List<Lexeme> v]
    @init {$v = $names;}
    : symbol {$names.Add($symbol.v);}
    | '(' (symbol {$names.Add($symbol.v);} | '!') (tactic[$names] | Numeral | Keyword attributeValue)* ')'
    ;

partitions returns [List<Partition> v = new()]
    : (symbol {$v.Add(new($symbol.v, null));} | '(' {var open = Last;} inner=partitions ')' {$v.Add(new(open, $inner.v));})*
    ;

heading returns [Heading v]
    : symbol '(' sortedVariables ')' sort {$v = new($symbol.v, $sortedVariables.v, $sort.v);}
    ;

headings returns [List<Heading> v = new()] : ('(' heading ')' {$v.Add($heading.v);})+ ;

// Datatypes

// The second form is that of SMT-LIB 2.5 and of Z3.
datatypes returns [List<DatatypeDeclaration> v = new()] locals [List<Lexeme> names = new()]
    : '(' ( ('(' symbol Numeral ')' {$names.Add($symbol.v);})+ ')'
            '(' (datatype[NameAt($names, $v.Count)] {$v.Add($datatype.v);})+ ')'
          | symbols ')' '(' ('(' symbol constructors ')' {$v.Add(new($symbol.v, $symbols.v, $constructors.v));})* ')'
          )
    ;

datatype[Lexeme name] returns [DatatypeDeclaration v]
    : '(' ( 'par' '(' symbols ')' '(' constructors ')' {$v = new($name, $symbols.v, $constructors.v);}
          | constructors                               {$v = new($name, [], $constructors.v);}
          ) ')'
    ;

constructors returns [List<ConstructorDeclaration> v = new()]
    : (Symbol {$v.Add(new(Last, []));} | '(' symbol sortedVariables ')' {$v.Add(new($symbol.v, $sortedVariables.v));})+
    ;

// Terms

term returns [Term v]
    : (Numeral | Decimal | Hexadecimal | Binary | String | Symbol | 'lambda' | 'match' | 'par') {$v = new Term.Leaf(Last);}
    | compound {$v = $compound.v;}
    ;

// Most of a script is the arguments of applications. Each rule entered allocates a context, so the loop over them
// spells out `term`, and they wait on one shared stack rather than in a list each.
compound returns [Term v]
    @init {var (start, open) = (HeldCount, TokenStream.Index);}
    : '(' {var head = Next;}
      ( Symbol {SkipIfDeferred(open);}
        ( (Numeral | Decimal | Hexadecimal | Binary | String | Symbol | 'lambda' | 'match' | 'par') {Hold(new Term.Leaf(Last));}
        | argument=compound {Hold($argument.v);}
        )* {$v = Application(head, start, open);}
      | specialForm {$v = $specialForm.v;}
      ) ')'
    ;

specialForm returns [Term v]
    @init {var head = Next;}
    : 'let' '(' bindings ')' term                         {$v = new Term.Let(head, $bindings.v, $term.v);}
    | ('forall' | 'exists') '(' sortedVariables ')' term  {$v = new Term.Quantified(head, $sortedVariables.v, $term.v);}
    | '!' term attributes                                 {$v = new Term.Annotated(head, $term.v, $attributes.v);}
    | 'match' term '(' cases ')'                          {$v = new Term.Match(head, $term.v, $cases.v);}
    | 'lambda' '(' sortedVariables ')' term               {$v = new Term.Foreign(head);}
    | qualified                                           {$v = new Term.Qualified($qualified.v, []);}
    | '(' qualified ')' terms                             {$v = new Term.Qualified($qualified.v, [.. $terms.v]);}
    ;

terms returns [List<Term> v = new()] : (term {$v.Add($term.v);})* ;

// A term that a reply will repeat.
written returns [WrittenTerm v] @init {var start = TokenStream.Index;} : term {$v = new($term.v, TextFrom(start));} ;

writtens returns [List<WrittenTerm> v = new()] : (written {$v.Add($written.v);})* ;

bindings returns [List<Binding> v = new(1)] : ('(' symbol term ')' {$v.Add(new($symbol.v, $term.v));})* ;

sortedVariables returns [List<SortedVariable> v = new()] : ('(' symbol sort ')' {$v.Add(new($symbol.v, $sort.v));})* ;

cases returns [List<MatchCase> v = new()] : ('(' pattern term ')' {$v.Add(new($pattern.v, $term.v));})+ ;

// A constructor and the names for its fields, or one name for the whole.
pattern returns [List<Lexeme> v = new()]
    : patternName {$v.Add(Last);}
    | '(' symbol {$v.Add(Last);} (patternName {$v.Add(Last);})+ ')'
    ;

patternName : symbol | '_' ;

// Identifiers and sorts

qualified returns [Identifier v]
    : indexed              {$v = $indexed.v;}
    | 'as' identifier sort {$v = $identifier.v with { Sort = $sort.v };}
    ;

identifier returns [Identifier v]
    : symbol          {$v = new($symbol.v, []);}
    | '(' indexed ')' {$v = $indexed.v;}
    ;

indexed returns [Identifier v] locals [List<Lexeme> indices = new()]
    : '_' symbol ({$indices.Add(Next);} sExpression)+ {$v = new($symbol.v, $indices);}
    ;

sort returns [SortExpression v]
    : symbol {$v = new(new($symbol.v, []), []);}
    | '(' (indexed {$v = new($indexed.v, []);} | identifier sort sorts {$v = new($identifier.v, [$sort.v, .. $sorts.v]);}) ')'
    ;

sorts returns [List<SortExpression> v = new()] : (sort {$v.Add($sort.v);})* ;

// Scripts use these three reserved words as names, and no confusion comes of it.
symbol returns [Lexeme v] : (Symbol | 'lambda' | 'match' | 'par') {$v = Last;} ;

symbols returns [List<Lexeme> v = new()] : (symbol {$v.Add($symbol.v);})* ;

// Attributes

attribute returns [Property v]
    : Keyword {$v = new(Last, null);} ({$v = new(Last, Next);} attributeValue)?
    | NoPatternKeyword {$v = new(Last, null);} term {$v = $v with { Terms = [$term.v] };}
    | PatternKeyword {$v = new(Last, null);}
      ('(' terms ')' {$v = $v with { Terms = $terms.v };} | Symbol)?
    ;

keyword : Keyword | NoPatternKeyword | PatternKeyword ;

attributes returns [List<Property> v = new(1)] : (attribute {$v.Add($attribute.v);})* ;

attributeValue : Numeral | Decimal | Hexadecimal | Binary | String | symbol | '(' sExpression* ')' ;

sExpression : attributeValue | keyword | '!' | '_' | 'as' | 'exists' | 'forall' | 'let' ;

// Tokens. The names of commands are the literals above; they are reserved only at the head of a command.
// Scanner.cs and Lexicon.cs follow these rules without reading ahead, and the tests compare them with the generated lexer.

Open        : '(' ;
Close       : ')' ;
Bang        : '!' ;
Underscore  : '_' ;
As          : 'as' ;
Exists      : 'exists' ;
Forall      : 'forall' ;
Lambda      : 'lambda' ;
Let         : 'let' ;
MatchWord   : 'match' ;
Par         : 'par' ;

Numeral     : [0-9]+ ;
Decimal     : [0-9]+ '.' [0-9]* ;
Hexadecimal : '#x' [0-9a-fA-F]+ ;
Binary      : '#b' [01]+ ;
String      : '"' (~'"' | '""')* '"' ;
Symbol      : [a-zA-Z~!@$%^&*_+=<>.?/-] SymbolCharacter* | '|' (~[|\\] | '\\' .)* '|' ;
Keyword     : ':' SymbolCharacter+ ;

// The keywords whose values are terms. They are plain keywords until LexemeStream shows them to the parser.
NoPatternKeyword : ':' 'no-pattern' ;
PatternKeyword   : ':' 'pattern' ;

Comment     : ';' ~[\r\n]* -> skip ;
Space       : [ \t\r\n]+ -> skip ;
Invalid     : . ;

fragment SymbolCharacter : [0-9a-zA-Z~!@$%^&*_+=<>.?/-] ;
