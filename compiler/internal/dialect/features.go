package dialect

// The table. Its columns are 0.1, 0.8, 0.9, 0.10, 0.12, 0.20, 0.30 and 0.40.

// Spellings.
var (
	VarKeyword        = row(no, yes, yes, yes, yes, yes, yes, yes)                    // `var int v`, and the keywords that came with it; else `int v`, `pure _f`
	EscapeKeyword     = row(no, yes, yes, yes, yes, yes, yes, yes)                    // `escape v`; else `return v`
	ElseifKeyword     = row(yes, no, no, no, no, no, no, no)                          // `elseif`
	SetKeyword        = row(yes, no, no, no, no, no, no, no)                          // `x = set do ... end`
	EmptyBlocks       = row(no, yes, yes, yes, yes, yes, yes, yes)                    // a block needs no `nothing`
	WordOperators     = row(no, yes, yes, yes, yes, yes, yes, yes)                    // `and`, `or`, `not`, `p:f` and Céu's precedence; else C's
	AngleCasts        = row(yes, no, no, no, no, no, no, no)                          // `<T> x`
	AngleSizeof       = row(yes, yes, yes, no, no, no, no, no)                        // `sizeof<T>`
	StarPointers      = row(yes, yes, yes, no, no, no, no, no)                        // `T*` and `&x`; else `T&&` and `&&x`, and `&x` binds an alias
	ArrowPayloads     = row(no, yes, yes, yes, yes, no, no, no)                       // `emit E => v`; else `emit E(v)`
	EmitExpressions   = row(yes, no, no, no, no, no, no, no)                          // the `emit` of an output inside an expression
	MixedCaseEvents   = row(yes, no, no, no, no, no, no, no)                          // an external name needs only its first capital
	UnitlessTimes     = row(yes, no, no, no, no, no, no, no)                          // `await (n)` counts microseconds
	NativeKeyword     = row(no, yes, yes, yes, yes, yes, yes, yes)                    // `native do`, with `##` directives; else `C do`
	BareCTypes        = row(yes, no, no, no, no, no, no, no)                          // a C type needs no underscore
	BareAnnotations   = row(no, yes, yes, no, no, no, no, no)                         // `pure`, `hold`, `rec` and `safe` without `@`
	LoopComma         = row(yes, yes, yes, no, no, no, no, no)                        // `loop i, n`
	LoopCasts         = row(no, yes, yes, no, no, no, no, no)                         // `loop (T*) t in pool`
	EveryAssigns      = row(no, yes, yes, no, no, no, no, no)                         // `every x = E`, and `every x in E` assigns an `x` that exists
	AsyncAmpersands   = row(no, yes, yes, no, no, no, no, no)                         // `async (&x)`
	ClassArguments    = row(no, yes, yes, no, no, no, no, no)                         // `do T(1, 2)`
	TagParentheses    = row(no, yes, yes, no, no, no, no, no)                         // `tag LEG (int minutes)`
	BareTags          = row(no, yes, yes, no, no, no, no, no)                         // `LEG(5)` for `Route.LEG(5)`
	NewSpawns         = row(no, yes, yes, no, no, no, no, no)                         // `p = new T`
	IsrKeyword        = row(no, yes, yes, no, no, no, no, no)                         // `isr [n] do`
	LooseNames        = row(no, yes, yes, no, no, no, no, no)                         // a name may end in `?`, or be `kill` or `traverse`
	QuestionsAnywhere = row(no, yes, no, no, no, no, no, no)                          // a name may hold any number of `?` after its first letter
	GlobalDo          = row(no, yes, yes, yes, no, no, no, no)                        // `global do` for `pre do`
	LimitAfterResult  = row(no, yes, no, no, no, no, no, no)                          // `input/output (int)=>int [4] ASK`
	PoolsOfPointers   = row(no, yes, yes, no, no, no, no, no)                         // `pool T*[] p` for `pool T[]* p`
	SecondClock       = row(no, yes, yes, yes, yes, yes, yes, yes)                    // `1s_`, a time on the clock that the original's time machine leaves running
	BareCPointers     = row(no, yes, no, no, no, no, no, no)                          // a pointer to an undeclared `Some_Name` points to a C type
	ReturnEscapes     = row(no, yes, yes, no, no, no, no, no)                         // `return v` outside a function
	AssignedJoins     = row(yes, yes, yes, no, no, no, no, no)                        // `par/and`, `par/or` and `async` can be assigned
	AssignedSemicolon = row(no, no, no, yes, yes, yes, yes, yes)                      // an assigned block needs its `;`
	BareMacros        = row(no, picked, picked, picked, picked, no, no, no).number(0) // a name in capitals, where a value is wanted, is a macro of the program's C
	FieldSections     = row(no, no, no, no, yes, no, no, no)                          // `input:` and `output:` head groups of fields
	AnnotatedCalls    = row(no, no, no, no, yes, yes, yes, yes)                       // `(@pure) _f`, and the like, in an expression
	AsyncIsr          = row(no, no, no, no, yes, yes, yes, yes)                       // `async/isr [n] (v) do`, whose body may emit inputs
)

// Constructs.
var (
	Classes              = row(no, yes, yes, yes, yes, no, no, no)    // organisms, and waiting for what an expression names
	Data                 = row(no, yes, yes, yes, yes, yes, yes, yes) // `data`, and its constructors
	Functions            = row(no, yes, yes, yes, yes, yes, yes, yes) // functions, external calls and requests
	References           = row(no, yes, yes, yes, yes, yes, yes, yes) // aliases and options, and the rules on references
	Tuples               = row(no, yes, yes, yes, yes, yes, yes, yes) // an event carries several values
	EventsCarryC         = row(no, yes, yes, yes, yes, yes, yes, yes) // an event carries a value of a C type
	AwaitUntil           = row(no, yes, yes, yes, yes, yes, yes, yes) // `await E until c`
	Finalizers           = row(no, yes, yes, yes, yes, yes, yes, yes) // `finalize`, `pause/if` and `pre`
	Threads              = row(no, yes, yes, yes, yes, yes, yes, yes) // threads, interrupt handlers, `sync` and `atomic`
	Lua                  = row(no, yes, yes, yes, yes, yes, yes, yes) // `[[ ... ]]`
	EmptyArrays          = row(no, yes, yes, yes, yes, yes, yes, yes) // an array of a C type may have size 0
	EmptyDimension       = row(no, yes, yes, yes, yes, yes, yes, yes) // `T[]`
	Vectors              = row(no, no, yes, yes, yes, yes, yes, yes)  // `$v`, `[a, b]` and `..`
	VectorFields         = row(no, yes, yes, no, yes, yes, yes, yes)  // a class holds a vector by value
	HeldOrganisms        = row(no, yes, yes, no, no, no, no, no)      // a class holds an organism by value
	ForwardPointers      = row(no, yes, yes, no, no, no, no, no)      // a pointer may name a class that is declared later
	ConstructorFunctions = row(no, no, no, no, yes, no, no, no)       // a function whose result is its own class builds one, as in `T.make(1)`
	SpawnBlocks          = row(no, no, no, no, yes, yes, yes, yes)    // `spawn do ... end`
	ArrayLiterals        = row(no, no, no, no, yes, no, no, no)       // a list or a string fills a C array
	ComputedLimits       = row(no, no, no, no, yes, yes, yes, yes)    // `var T[n] v` with a variable n, and `$v := n`
)

// Meanings.
var (
	PlainTypesBuild      = row(no, no, no, no, yes, no, no, no)               // calling any `@plain` name builds a value; else only one that has been used as a type
	ArraysPassToC        = row(yes, yes, yes, no, yes, no, no, no)            // C is given an array without `&&`
	BytesAreChars        = row(no, yes, no, no, yes, yes, yes, yes)           // `byte` and `char` fit each other behind a pointer or an alias
	ImplicitOperators    = row(no, yes, yes, no, no, no, no, no)              // `&`, `*` and `!` go unwritten where the types show them
	CArrays              = row(yes, no, no, no, no, no, no, no)               // `T[N]` is always a C array, which stands for its address
	InferredArrays       = row(no, yes, yes, no, no, no, no, no)              // `T[N]` is a C array unless it is used as a vector
	BufferPointers       = row(no, yes, yes, no, no, no, no, no)              // `T[]` of a C type, a class or void is a pointer that may be kept across a wait
	NumberBuffers        = row(no, yes, picked, no, no, no, no, no).number(1) // so is `T[]` of numbers and data, and a `T[N]` parameter is a pointer
	UntypedPointers      = row(yes, no, no, no, no, no, no, no)               // a pointer converts to any other
	VoidPointersConvert  = row(no, yes, yes, no, no, no, no, no)              // `void*` converts to any pointer
	SpawnYieldsPointer   = row(no, yes, yes, no, no, no, no, no)              // `spawn` can be assigned to a plain pointer
	SpawnYieldsBool      = row(no, yes, no, no, no, no, no, no)               // `spawn` can be assigned to a number, which says whether there was room
	DoAwaitsOk           = row(no, yes, no, no, no, no, no, no)               // `do T` ends when the organism emits its event `ok`, if it has one
	LateSlots            = row(no, yes, no, no, no, no, no, no)               // the room of an organism that ends comes free only after the reaction
	LoopCastSetsType     = row(no, yes, no, no, no, no, no, no)               // the cast in a loop over a pool gives the variable its type
	ForwardMembers       = row(no, yes, no, no, no, no, no, no)               // the members of a class or an interface can be used above its declaration
	PreludesFirst        = row(no, no, no, no, yes, yes, yes, yes)            // every `pre` block runs before the rest of the program; else just before the statement that holds it
	WatchingYields       = row(no, no, no, no, yes, yes, yes, yes)            // an assigned `watching` that is aborted yields the value of its event
	CheckedCasts         = row(no, no, no, no, yes, no, no, no)               // a cast to a pointer to a class or an interface gives null for an organism that does not fit
	RequestsFail         = row(no, no, no, no, yes, no, no, no)               // a request ends at once if C refuses it, and sets its result only when there is no error
	NewBeforeFree        = row(no, no, no, no, yes, no, no, no)               // `new` takes its nodes while the subtree that it replaces still has its own
	VectorInItself       = row(no, no, no, no, yes, no, no, no)               // a vector may stand anywhere in its own new value; else only first
	OptionalAliasesPoint = row(no, yes, yes, no, no, no, no, no)              // C is given the pointer that a bare `T&?` holds, unless that is just a number
	SystemInputs         = row(no, yes, no, no, no, no, no, no)               // `OS_START`, `OS_STOP` and `OS_DT` need no declaration
	ValuedEvents         = row(yes, no, no, no, no, no, no, no)               // an internal event holds its last value, and an `emit` may leave the value out
	QueuedTrails         = row(yes, no, no, no, no, no, no, no)               // joins and emits take effect after the other woken trails have run
	AsyncsCopy           = row(yes, no, no, no, no, no, no, no)               // an `async` copies the variables that it lists, and may read the others
	StartEvent           = row(yes, no, no, no, no, no, no, no)               // the first input is `Start`, not `OS_START`
	EventHooks           = row(yes, no, no, no, no, no, no, no)               // C hears of outputs through `ceu_out_event`
)

// Static rules.
var (
	RequiredProgress    = row(yes, no, no, no, no, no, no, no)       // a tight loop and a missing result are errors
	RequiredDeterminism = row(yes, no, no, no, no, no, no, no)       // a conflict between trails is an error, and is sought without regard to values
	RepeatedExternals   = row(no, yes, yes, yes, yes, yes, yes, yes) // an input or an output may be declared again
	HidingWarnings      = row(no, yes, yes, yes, yes, yes, yes, yes) // a declaration that hides another gets a warning
	StrictRules         = row(no, no, no, yes, yes, no, yes, yes)    // the rules marked † in the manual give errors
	GuardedContinue     = row(no, no, no, yes, yes, no, no, no)      // `continue` only ends an `if` that stands directly in its loop
	NoPointerEvents     = row(no, no, no, yes, yes, no, no, no)      // an internal event may be declared with a pointer, but sends none
	BindOnce            = row(no, no, no, yes, yes, yes, yes, yes)   // an alias is never bound again
	MovingElements      = row(no, no, no, yes, yes, no, no, no)      // the elements of a vector have no address
	OptionalResources   = row(no, no, no, yes, yes, no, no, no)      // a pointer from C is bound to an optional alias
	NativesMayPoint     = row(no, no, no, yes, yes, yes, yes, yes)   // a C type that is not `@plain` is taken for a pointer
	NoNeedlessGuards    = row(no, no, no, yes, yes, yes, yes, yes)   // `finalize` and `:=` stand only where they are needed
	LastingArguments    = row(no, no, no, yes, yes, yes, yes, yes)   // an alias given to a function lasts as long as the function
	DistrustedPointers  = row(no, no, no, yes, yes, no, no, no)      // a pointer goes stale in a `traverse`, and in another organism's field
	FunctionsLendFreely = row(no, no, no, no, yes, no, no, no)       // a function may lend C a pointer without `finalize`
	AtomicRequired      = row(no, yes, yes, yes, no, no, no, no)     // what a handler uses is used only inside `atomic`, which calls nothing
	ReleasesMayKeep     = row(no, no, no, yes, yes, yes, yes, yes)   // a pointer given to C in a finalizer needs `@nohold` too
)

// The language since its rewrite.
var (
	Modern         = row(no, no, no, no, no, yes, yes, yes)            // `code` in place of classes and functions, with a grammar and types of its own
	NoneKeyword    = row(no, no, no, no, no, no, yes, yes)             // `none`, `NEVER`, `real`, `integer`, `on/off`, `yes/no` and `var[N]`; else `void`, `FOREVER`, `float` and `vector[N]`
	OlderWords     = row(no, no, no, no, no, no, picked, no).number(2) // `void`, `float` and `FOREVER` stand beside the words that replaced them
	ArduinoPrelude = row(no, no, no, no, no, no, no, yes)              // the Arduino binding is included ahead of the program, if an include folder has it
	CallCodes      = row(no, no, no, no, no, no, no, yes)              // `code/call` for `code/tight`
	HighLow        = row(no, no, no, no, no, no, no, yes)              // `high/low` is `bool`
	Exceptions     = row(no, no, no, no, no, no, yes, yes)             // `throw` and `catch`
	ListedNames    = row(no, no, no, no, no, yes, no, no)              // `var int a, b`
	CodeOutputs    = row(no, no, no, no, no, yes, no, no)              // `spawn Ff() -> (&x)` and `loop (x) in pool` bind the public fields; else they are reached through the instance
	DynamicPrefix  = row(no, no, no, no, no, yes, no, no)              // `dynamic var& T x` for `var&/dynamic T x`
	LoneCasts      = row(no, no, no, no, no, no, yes, yes)             // `as` and `is` stand beside no other infix operator without parentheses
	NilKeyword     = row(no, no, no, no, no, yes, no, no)              // `nil` for the `_` that unsets an option
)

// Codes, and the scheduling that came with them.
var (
	NestedCodes     = row(no, no, no, no, no, yes, yes, yes) // a code sees the variables of those around it, and an alias can name an event
	FreshAwaits     = row(no, no, no, no, no, yes, yes, yes) // an await wakes for any emit that starts after it; else it sits out the reaction
	ReverseAbortion = row(no, no, no, no, no, yes, yes, yes) // finalizers and instances end in the reverse order of their declaration
)

// Vectors since the rewrite.
var (
	VectorsInC         = row(no, no, no, no, no, yes, yes, yes) // `&&v` gives C the vector itself, and `&&v[i]` may point past its last item
	CheckedArrays      = row(no, no, no, no, no, yes, yes, yes) // the index of an array of a C type is checked
	CountedTerminators = row(no, no, no, no, no, no, no, yes)   // a string brings its final zero into a vector
)
