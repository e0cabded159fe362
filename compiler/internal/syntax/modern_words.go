package syntax

import (
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// The words that mean something only after a `/`, such as `pos` and `static`, are left free for names.
const (
	modernKeywords = "and as async atomic await break call code continue data deterministic do else emit end escape event every " +
		"false finalize FOREVER if in input is kill lock loop lua native new not nothing null or outer output par pause pool pre " +
		"resume sizeof spawn then true until val var watching with "
	modernTypes = "bool byte int s8 s16 s32 s64 ssize u8 u16 u32 u64 uint usize "

	noneKeywords = modernKeywords + "catch NEVER no off on throw throws yes "
	noneTypes    = modernTypes + "integer none r32 r64 real"
)

var (
	reservedWithVoid    = reserve(modernKeywords+"vector", modernTypes+"f32 f64 float void")
	reservedWithNone    = reserve(noneKeywords, noneTypes)
	reservedWithBoth    = reserve(noneKeywords, noneTypes+" f32 f64 float void")
	reservedWithHighLow = reserve(noneKeywords+"high low", noneTypes)
)

func reservedModern(d dialect.Dialect) map[string]tokenKind {
	switch {
	case d.Has(dialect.HighLow):
		return reservedWithHighLow
	case d.Has(dialect.OlderWords):
		return reservedWithBoth
	case d.Has(dialect.NoneKeyword):
		return reservedWithNone
	}
	return reservedWithVoid
}

// boolWords has the other spellings of `true` and `false`, where they are keywords.
var boolWords = map[string]string{"on": "true", "yes": "true", "high": "true", "off": "false", "no": "false", "low": "false"}

// PlainConstant is `true` or `false` for a word that means one in d, and else the word itself.
func PlainConstant(word string, d dialect.Dialect) string {
	if _, reserved := reservedIn(d)[word]; reserved && boolWords[word] != "" {
		return boolWords[word]
	}
	return word
}

// boolTypes has the second word of each other spelling of `bool`.
var boolTypes = map[string]string{"on": "off", "yes": "no", "high": "low"}

// modernPhrases lists the keywords that have a `/` in them.
func modernPhrases(d dialect.Dialect) []string {
	phrases := strings.Fields("async/thread call/dynamic call/recursive call/static code/await code/tight else/if " +
		"native/const native/nohold native/plain native/pos native/pre native/pure pause/if")
	if d.Has(dialect.CallCodes) {
		phrases = append(phrases, "code/call")
	}
	return phrases
}

// TypeWords lists the names of the language's own types in d.
func TypeWords(d dialect.Dialect) []string {
	switch {
	case d.Has(dialect.NoneKeyword):
		return strings.Fields(noneTypes)
	case d.Has(dialect.Modern):
		return strings.Fields(modernTypes + "f32 f64 float void")
	}
	return strings.Fields(commonTypes + laterTypes)
}

// isAbstraction reports whether t is spelt as the name of a code or a data type: a capital, and a small letter somewhere.
func isAbstraction(t *token) bool { return t.kind == tUpper && t.text != strings.ToUpper(t.text) }

// modernHabits explains the statements of other dialects, by their first word.
var modernHabits = map[string]string{
	"async":     "write `await async do`, `await async/thread do` or `spawn async/isr [n] do`",
	"class":     "this dialect has `code/await` in place of classes",
	"interface": "this dialect has no interfaces; dispatch on `data` with `code/await/dynamic`",
	"function":  "this dialect has `code/tight` in place of functions",
	"return":    "a code ends with `escape`",
	"vector":    "this dialect writes `var[N] T name`",
}

// respelt has the words of dialect 0.20 that later ones changed.
var respelt = map[string]string{"void": "none", "float": "real", "f32": "r32", "f64": "r64", "FOREVER": "NEVER"}

// RespellType turns the name of a type as 0.10 has it, such as `void&&`, into that of d.
func RespellType(name string, d dialect.Dialect) string {
	word := name[:cpp.WordLength(name)]
	if later := respelt[word]; d.Has(dialect.NoneKeyword) && IsTypeWord(later, d) {
		return later + name[len(word):]
	}
	return name
}

// modernHint is hint for the spellings that the modern dialects changed.
func (p *parser) modernHint(wanted string) string {
	switch t := p.tok; {
	case !p.has(dialect.Modern):
	case wanted == wantType && p.has(dialect.NoneKeyword) && respelt[t.text] != "":
		return "this dialect writes `" + respelt[t.text] + "`"
	case wanted == wantVariable && t.is("&"):
		return "an alias is declared as `var& T name`"
	case wanted == wantVariable && t.is("[") && p.has(dialect.NoneKeyword):
		return "a vector is declared as `var[N] T name`"
	case wanted == wantVariable && t.is("["):
		return "a vector is declared as `vector[N] T name`"
	case wanted == wantValue && isAbstraction(t):
		return "write `call` before a code, and `val` before data, which is built only on the right of an assignment"
	case wanted == "`;`" && t.is(","):
		return "declare each name in a statement of its own"
	case t.is("=>"):
		return "this dialect writes `emit E(value)`, and `->` before a result"
	}
	return ""
}
