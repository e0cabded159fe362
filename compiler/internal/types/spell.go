package types

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// String spells t as the default dialect does.
func (t *Type) String() string { return t.Spell(dialect.Default) }

// Quote spells t for a message.
func (t *Type) Quote(d dialect.Dialect) string {
	if t.Kind == Native && t.Name == "" || t.Named().Kind == Event {
		return t.Spell(d)
	}
	return "`" + t.Spell(d) + "`"
}

// laterNames has the types that were renamed when `void` became `none`.
var laterNames = map[string]string{"void": "none", "float": "real", "f32": "r32", "f64": "r64"}

// Spell spells t as a dialect does.
func (t *Type) Spell(d dialect.Dialect) string {
	switch t.Kind {
	case Void:
		return spellBasic("void", d)
	case Bool:
		return "bool"
	case Int, Float:
		return spellBasic(t.Name, d)
	case Null:
		return "null"
	case Native:
		if t.Name == "" {
			return "a C value"
		}
		return "_" + t.Name
	case Pointer:
		if !d.Has(dialect.StarPointers) {
			return t.Elem.Spell(d) + "&&"
		}
		return t.Elem.Spell(d) + "*"
	case Alias, Option, Vector, Array, Pool:
		return t.spellModified(d)
	case Org:
		return t.Class.Name
	case Data:
		return t.Data.Name
	case Event:
		return t.spellEvent(d)
	}
	return "an unknown type"
}

func spellBasic(name string, d dialect.Dialect) string {
	if later := laterNames[name]; later != "" && d.Has(dialect.NoneKeyword) {
		return later
	}
	return name
}

// spellModified puts aliases and dimensions before the type in the modern dialects, as their declarations do.
func (t *Type) spellModified(d dialect.Dialect) string {
	sign, elem := "&", t.Elem
	switch n, sized := IntValue(t.Len); {
	case t.Kind == Option && !t.IsReference():
		return elem.Spell(d) + "?"
	case t.Kind == Option:
		sign, elem = "&?", elem.Elem
	case t.Kind == Alias:
	case sized:
		sign = "[" + strconv.FormatInt(n, 10) + "]"
	default:
		sign = "[]"
	}
	switch {
	case !d.Has(dialect.Modern):
		return elem.Spell(d) + sign
	case elem.Kind == Event:
		return "an alias of " + elem.Spell(d)
	case elem.Is(Vector, Array, Pool):
		return sign + elem.Spell(d)
	}
	return sign + " " + elem.Spell(d)
}

func (t *Type) spellEvent(d dialect.Dialect) string {
	values := make([]string, len(t.Params))
	for i, param := range t.Params {
		values[i] = param.Spell(d)
	}
	return "an event of `" + cmp.Or(strings.Join(values, ", "), VoidType.Spell(d)) + "`"
}
