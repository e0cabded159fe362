package syntax

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// A Generation is a span of releases that no dialect reads.
type Generation uint8

// The generations.
const (
	Rewritten Generation = iota + 1 // 0.20 and later, which is another language
	Of2013                          // between 0.1 and 0.7
)

// A Sighting is a spelling that only one generation has.
type Sighting struct {
	At
	Generation Generation
	Spelling   string
}

// anyName stands for any word in a sequence of tokens.
const anyName = ""

var rewrittenSpellings = [][]string{
	{"code", "/", "await"}, {"code", "/", "tight"},
	{"input", "none"}, {"output", "none"}, {"event", "none"}, {"->", "none"},
	{"var", "&"}, {"var", "["}, {"pool", "["}, {"pool", "&"}, {"event", "&"},
	{"native", "/", "pos"}, {"native", "/", "const"}, {"native", "/", "pure"}, {"native", "/", "nohold"}, {"native", "/", "plain"},
	{"await", "async"}, {"spawn", "async"}, {"do", "/", anyName}, {"escape", "/", anyName},
}

// spellingsOf2013 tell that generation only in a program that has `var`, which 0.1 did not.
var spellingsOf2013 = [][]string{{"C", "do"}, {"C", anyName}, {"@include", "("}}

// OtherGeneration finds the first sign that a text is in a Céu that no dialect reads, or returns nil.
func OtherGeneration(text *cpp.Text) *Sighting {
	tokens := tokenize(text, dialect.Default)
	if found := sight(text, tokens, Rewritten, rewrittenSpellings, func(int) bool { return true }); found != nil {
		return found
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return t.is("var") }) {
		return nil
	}
	startsLine := func(i int) bool { return i == 0 || !sameLine(&tokens[i-1], &tokens[i]) }
	return sight(text, tokens, Of2013, spellingsOf2013, startsLine)
}

func sight(text *cpp.Text, tokens []token, g Generation, spellings [][]string, mayStart func(int) bool) *Sighting {
	for i, first := range tokens {
		for _, words := range spellings {
			if startsWith(tokens[i:], words) && mayStart(i) {
				last := tokens[i+len(words)-1]
				spelling := strings.Fields(text.Code[first.offset : int(last.offset)+len(last.text)])
				return &Sighting{At{first.pos, last.end}, g, strings.Join(spelling, " ")}
			}
		}
	}
	return nil
}

// startsWith relies on tokens ending in tEOF.
func startsWith(tokens []token, words []string) bool {
	for i, word := range words {
		if !tokens[i].is(word) && (word != anyName || !tokens[i].isWord()) {
			return false
		}
	}
	return true
}
