package syntax

import (
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/cpp"
	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Signs has the first spelling in a text that only each generation of the language has, or nil.
type Signs struct {
	Older  *Sighting // up to 0.12
	Modern *Sighting // 0.20 and later
	Of2013 *Sighting // between 0.1 and 0.7, which no dialect reads
}

// A Sighting is the first of a generation's spellings, and its place.
type Sighting struct {
	At
	Spelling string
	count    int // of them all
}

// LeanModern reports whether most signs are those of 0.20 and later. The others may be slips.
func (s Signs) LeanModern() bool {
	return s.Modern != nil && (s.Older == nil || s.Older.count < s.Modern.count)
}

// anyName stands for any word in a sequence of tokens.
const anyName = ""

// Each spelling is listed under its first token.
var (
	olderSigns = map[string][][]string{
		"class": {{anyName, "with"}}, "interface": {{anyName, "with"}}, "function": {{"("}}, "traverse": {{anyName, "in"}},
		"=>": {{}}, "@pure": {{}}, "@nohold": {{}}, "@const": {{}}, "@plain": {{}},
	}
	modernSigns = map[string][][]string{
		"code":  {{"/", "await"}, {"/", "tight"}, {"/", "call"}},
		"input": {{"none"}}, "output": {{"none"}}, "event": {{"none"}, {"&"}}, "->": {{"none"}, {"NEVER"}},
		"var": {{"&"}, {"["}}, "pool": {{"&"}, {"["}},
		"native": {{"/", "const"}, {"/", "pure"}, {"/", "nohold"}, {"/", "plain"}},
		"await":  {{"async"}}, "spawn": {{"async"}}, "do": {{"/", anyName}}, "escape": {{"/", anyName}},
		"as": {{anyName}}, "on": {{"/", "off"}}, "high": {{"/", "low"}}, "loop": {{anyName, "in", "["}, {anyName, "in", "]"}},
	}
	// These tell that generation only at the start of a line, in a program that has `var`, which 0.1 did not.
	signsOf2013 = map[string][][]string{"C": {{"do"}, {anyName}}, "@include": {{"("}}}
)

// Generations looks through a text for the signs of each generation.
func Generations(text *cpp.Text) Signs {
	builtIn := func(t token) bool { return t.kind != tEOF && t.pos.File != text.Files[0] && t.pos.File.Path == "" }
	tokens := slices.DeleteFunc(tokenize(text, dialect.Default), builtIn) // those files serve every generation
	anywhere := func(int) bool { return true }
	signs := Signs{Older: sight(text, tokens, olderSigns, anywhere), Modern: sight(text, tokens, modernSigns, anywhere)}
	if slices.ContainsFunc(tokens, func(t token) bool { return t.is("var") }) {
		signs.Of2013 = sight(text, tokens, signsOf2013, func(i int) bool { return i == 0 || !sameLine(&tokens[i-1], &tokens[i]) })
	}
	return signs
}

func sight(text *cpp.Text, tokens []token, spellings map[string][][]string, mayStart func(int) bool) (found *Sighting) {
	for i, first := range tokens {
		for _, rest := range spellings[first.text] {
			if !first.is(first.text) || !startsWith(tokens[i+1:], rest) || !mayStart(i) {
				continue
			}
			if found == nil {
				last := tokens[i+len(rest)]
				spelling := strings.Fields(text.Code[first.offset : int(last.offset)+len(last.text)])
				found = &Sighting{At: At{first.pos, last.end}, Spelling: strings.Join(spelling, " ")}
			}
			found.count++
		}
	}
	return found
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
