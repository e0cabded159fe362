// Package dialect says what each release of Céu has. Other code asks for a feature by name, and
// never compares versions.
package dialect

import "slices"

// names are the columns of the table in features.go, oldest first.
var names = [...]string{"0.1", "0.8", "0.9", "0.10", "0.12", "0.20", "0.30", "0.40"}

// A Dialect is a column of the table, with the features that were picked for one program.
type Dialect struct {
	column uint8
	picked uint8 // a bit for each Feature that can be picked
}

// Default is what a program is read as when nothing speaks against it.
var Default = mustName("0.10")

// Latest is the newest dialect.
var Latest = mustName(names[len(names)-1])

// DetectionOrder lists every dialect in the order that they are tried. A new one goes last, so that
// it takes no program from another.
var DetectionOrder = []Dialect{
	Default, mustName("0.9"), mustName("0.1"), mustName("0.12"), mustName("0.8"),
	mustName("0.30"), mustName("0.40"), mustName("0.20"),
}

// Named finds a dialect by its release number.
func Named(name string) (Dialect, bool) {
	column := slices.Index(names[:], name)
	if column < 0 {
		return Dialect{}, false
	}
	return Dialect{column: uint8(column)}, true
}

func mustName(name string) Dialect {
	d, ok := Named(name)
	if !ok {
		panic("dialect: no column for " + name)
	}
	return d
}

func (d Dialect) String() string { return names[d.column] }

// Has reports whether programs in d have f.
func (d Dialect) Has(f Feature) bool {
	return f.cells[d.column] == yes || d.MayPick(f) && d.picked&f.bit != 0
}

// MayPick reports whether d leaves f to be chosen for each program.
func (d Dialect) MayPick(f Feature) bool { return f.cells[d.column] == picked }

// Pick is d with f, if d may pick it.
func (d Dialect) Pick(f Feature) Dialect {
	if d.MayPick(f) {
		d.picked |= f.bit
	}
	return d
}

// A Feature is a row of the table.
type Feature struct {
	cells *[len(names)]cell // a pointer, so that two rows with the same cells are two features
	bit   uint8
}

type cell uint8

const (
	no cell = iota
	yes
	picked // detection decides, once for the whole program
)

// row takes every column by position, so that a new dialect does not compile until each row has decided on it.
func row(in01, in08, in09, in010, in012, in020, in030, in040 cell) Feature {
	return Feature{cells: &[...]cell{in01, in08, in09, in010, in012, in020, in030, in040}}
}

// number tells apart the features that can be picked, from 0 to 7.
func (f Feature) number(n uint8) Feature {
	f.bit = 1 << n
	return f
}
