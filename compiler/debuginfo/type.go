package debuginfo

// A TypeKind says how to read a value. All numbers are little-endian.
type TypeKind uint8

// The kinds of type.
const (
	Void TypeKind = iota
	Bool
	Signed
	Unsigned
	Char
	Float
	Native  // only C knows it; Class says what it is
	Pointer // to Elem
	Alias   // a pointer to Elem, shown as what it names
	Option  // Fields are a flag byte and the value; with no Fields, Elem is a pointer or an alias and null is unset
	Vector  // of Elem, read through Runtime; Len is the bound, if Bounded
	Array   // of Len Elems
	Org     // an instance; its header says of which unit
	Record  // Fields
	Union   // a tag at TagAt, of TagSize bytes, that indexes Tags
	Node    // a pointer to the Union Elem in a pool; null is its first tag
	Pool    // of organisms or frames; Elem is an Org; Len is the bound, if Bounded
	Tree    // a pool of recursive data, which starts with its root, the Node Elem; Len is the bound, if Bounded
	Subtree // an alias of a Tree, which starts with a pointer to the Node Elem
)

// What the Class entry of a Native holds. Anything else is an aggregate.
const (
	ClassInteger = 1
	ClassEnum    = 3
	ClassBool    = 4
	ClassPointer = 5
	ClassReal    = 8
)

// A Type is the type of a value in memory. A Céu pointer to a node is a Node too.
type Type struct {
	Kind       TypeKind
	Name       string // as written in Céu
	Size       Ref
	Elem       int
	Len        Ref
	Bounded    bool
	Class      Ref
	IsUnsigned Ref // of a Native; older recordings have no such entry
	Fields     []Field
	Tags       []Tag
	TagAt      Ref
	TagSize    int

	// A Record of a hierarchy has a tag too. Family is the types that it may really be, by tag from FirstTag on.
	Family   []int `json:",omitempty"`
	FirstTag int   `json:",omitempty"`
	Numbered bool  `json:",omitempty"` // it is in an enumeration
	Number   Ref   `json:",omitempty"` // a signed number of 32 bits
}

// Numbers says how the program computes. Older recordings have none of it.
type Numbers struct {
	Int16 bool // Céu's int has 16 bits, whatever it has in C

	// Of C's own types.
	IntSize, LongSize, DoubleSize Ref
	CharIsUnsigned                Ref
}

// A Field is part of a record, a tag or an option. At counts from the start of the whole value.
type Field struct {
	Name string
	Type int
	At   Ref
}

// A Tag is one case of a union.
type Tag struct {
	Name   string
	Fields []Field
}
