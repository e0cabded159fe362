package syntax

import (
	"maps"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
	"github.com/ceutui/ceutui/compiler/source"
)

type tokenKind uint8

const (
	tEOF        tokenKind = iota
	tBad                  // its text says what is wrong
	tSymbol               // punctuation, or an annotation such as @pure
	tKeyword              // reserved, but not a type
	tType                 // int, void and the like
	tLower                // a variable, internal event or function
	tUpper                // an external event, class, data type or tag
	tNative               // _name
	tNumber               // or a duration
	tString               // with its quotes
	tChar                 // with its quotes
	tNativeOpen           // `native do`; a tCode follows
	tCode                 // the C of a native block
	tRaw                  // the C between braces, or the last of it
	tRawCut               // C that an `@` cuts short
	tLua                  // Lua text that an `@` cuts short
	tLuaEnd               // the last Lua text of a block
)

type token struct {
	text   string
	pos    source.Pos
	end    source.Pos
	offset int32
	kind   tokenKind
}

// is reports whether t is the given word or symbol.
func (t *token) is(text string) bool { return t.text == text && t.kind >= tSymbol && t.kind <= tUpper }

func (t *token) isWord() bool { return t.kind >= tKeyword && t.kind <= tNative }

// describe names t in a message.
func (t *token) describe() string {
	const longest = 30
	switch t.kind {
	case tEOF:
		return "the end of the file"
	case tString:
		return "a string"
	case tRaw, tRawCut, tCode:
		return "C code"
	case tLua, tLuaEnd:
		return "Lua code"
	}
	if len(t.text) > longest {
		return "`" + strings.ToValidUTF8(t.text[:longest], "") + "...`"
	}
	return "`" + t.text + "`"
}

const (
	commonKeywords = "async await break call do else emit end if input loop nothing null output par return sizeof then with "
	commonTypes    = "char int s8 s16 s32 s64 u8 u16 u32 u64 void "
	laterTypes     = "bool byte f32 f64 float uint word"
)

var (
	// With `escape` and `FOREVER` reserved, a later dialect's mistakes do not pass for 0.1.
	reservedEarly = reserve(commonKeywords+"constant deterministic elseif escape FOREVER Forever forever pure set", commonTypes)
	reservedLater = reserve(commonKeywords+"and atomic class continue escape event every false finalize FOREVER function global in "+
		"interface kill native new not or outer pool request spawn sync this traverse true until var watching",
		commonTypes+laterTypes)
)

func reserve(keywords, types string) map[string]tokenKind {
	kinds := map[string]tokenKind{}
	for _, word := range strings.Fields(keywords) {
		kinds[word] = tKeyword
	}
	for _, word := range strings.Fields(types) {
		kinds[word] = tType
	}
	return kinds
}

func reservedIn(d dialect.Dialect) map[string]tokenKind {
	if d.Has(dialect.Modern) {
		return reservedModern(d)
	}
	if !d.Has(dialect.VarKeyword) {
		return reservedEarly
	}
	return reservedLater
}

// Keywords lists, in order, the words that mean something in d, with the names of its own types.
func Keywords(d dialect.Dialect) []string {
	words := slices.Collect(maps.Keys(reservedIn(d)))
	words = append(words, "par/and", "par/or")
	switch {
	case d.Has(dialect.Modern):
		words = append(words, modernPhrases(d)...)
	case !d.Has(dialect.VarKeyword):
		words[slices.Index(words, "escape")] = "event"
	default:
		words = append(words, "async/thread", "call/rec", "data", "else/if", "interrupt", "native/pre", "pause/if", "pre", "tag")
	}
	if d.Has(dialect.AsyncIsr) {
		words = append(words, "async/isr")
	}
	slices.Sort(words)
	return words
}

func (t *token) span() *At { return &At{t.pos, t.end} }
