package types

import (
	"github.com/ceutui/ceutui/compiler/internal/syntax"
	"github.com/ceutui/ceutui/compiler/source"
)

// A SymbolKind tells symbols apart.
type SymbolKind uint8

// The kinds of symbol.
const (
	VarSym     SymbolKind = iota // also parameters, loop variables and the fields of data
	PoolSym                      // declared with `pool`, or the variable of a traverse over data
	EventSym                     // Dir says which kind
	FuncSym                      // Dir is Input or Output for an external call
	NativeSym                    // one for each C name, declared or not
	ClassSym                     // Type is the Org
	DataSym                      // Type is the Data
	RequestSym                   // Dir is Input where the program answers it
)

// A Symbol is something with a name. Declaring an input, an output or a function
// again yields the same Symbol.
type Symbol struct {
	Kind SymbolKind
	Name string // as written
	Pos  source.Pos

	// Type is that of a variable or pool, or a function's result.
	// For an internal event of dialect 0.1 it is the value that the event holds.
	Type *Type

	Params     []*Type // what an event carries, or a function takes
	Dir        syntax.Direction
	Func       *syntax.FuncDecl // the declaration with the body, if there is one
	Rec        bool             // the function is declared @rec
	Holds      []bool           // for each of a function's Params, whether it is @hold
	Annotation string           // of a native, as in syntax.NativeDecl
	Class      *Class           // the class or interface it is declared in; nil for what is global
	Builds     bool             // the function is a constructor of its Class, and Type is void
	IsOutput   bool             // the field stands under `output:`
	Request    *Request         // of a RequestSym
	Body       *Symbol          // of an output: the function that each emit calls
	Dispatch   *Dispatch        // of a `/dynamic` code
	Generated  bool             // shorthand needs it, and the source does not name it
}

// A Request is the three events that a request stands for, and the class that answers it.
type Request struct {
	Ask    *Symbol // carries an id, then the arguments
	Cancel *Symbol // carries the id
	Answer *Symbol // carries the id, an error code and any result

	// Handler has the id and the arguments as its members. It is nil where the program does not answer.
	Handler *Class
}

// A Class is a class, an interface or the main program.
type Class struct {
	Name      string
	Decl      syntax.Stmt // a ClassDecl or a RequestDecl; nil for the main program
	Interface bool
	Result    *Type // what its body escapes with; nil for int
	Code      *Code // set for a `code/await`

	// Members is what can be reached from outside, in order, with `interface I;` expanded into
	// symbols of this class. For the main program it is what the interface Global names.
	Members []*Symbol

	// Implementers is, for an interface, each class that has all its members, by name or by shape.
	Implementers []*Class
}

// Member returns the member with this name, or nil.
func (c *Class) Member(name string) *Symbol {
	for _, m := range c.Members {
		if m.Name == name {
			return m
		}
	}
	return nil
}

// A DataType is a record, with Fields, or a union, with Tags.
type DataType struct {
	Name   string
	Fields []*Symbol
	Tags   []*Tag

	// Recursive data lives in pools, and its first tag is the null tag.
	Recursive bool

	// A record may extend another. Its Fields then start with those of Super, which are the same symbols.
	Super    *DataType
	Subs     []*DataType
	Abstract bool        // it has no constructor
	Number   syntax.Expr // what a cast to int yields, or nil

	// Defaults has what `_` stands for in a constructor. It is nil in the dialects without `_`.
	Defaults map[*Symbol]syntax.Expr
	Pos      source.Pos
}

// A Tag is one case of a union.
type Tag struct {
	Name   string
	Pos    source.Pos
	Index  int
	Data   *DataType
	Fields []*Symbol
}

// Span is that of the name that declares s.
func (s *Symbol) Span() *syntax.At {
	end := s.Pos
	end.Col += int32(len(s.Name))
	return &syntax.At{Start: s.Pos, Stop: end}
}

// IsMember reports whether s can be reached from outside its class.
func (s *Symbol) IsMember() bool { return s.Class != nil && s.Class.Member(s.Name) == s }
