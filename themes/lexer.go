package themes

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/alecthomas/chroma/v2"
)

// A Lexer is a chroma.Lexer that can also lex one line at a time, so that an editor can start
// again at any line whose State it kept. Lexers are written by hand: they have no regular
// expressions to compile at start-up.
type Lexer struct {
	config  *chroma.Config
	comment string
	token   func(*scanner) chroma.TokenType
	openers []string // a line without any of these opens nothing
}

// A State is what a line leaves open for the next. The zero State is the top of a file.
type State struct {
	open     opening
	level    uint8 // of a long bracket or a nested comment
	embedded embedding
}

// A Span is a token of a line. It starts where the one before it ends.
type Span struct {
	End  int // in bytes
	Type chroma.TokenType
}

// The lexers, which LexerFor chooses among. Ceu covers the dialects up to 0.12.
var (
	Ceu         = &Lexer{&chroma.Config{Name: "Céu", Aliases: []string{"ceu"}, Filenames: []string{"*.ceu"}}, "//", ceuToken, []string{"/*", "[[", `\`, "native", "C ", "C\t"}}
	felmLexer   = &Lexer{&chroma.Config{Name: "FElm", Aliases: []string{"felm"}, Filenames: []string{"*.felm"}}, "--", felmToken, []string{"{-"}}
	luaLexer    = &Lexer{&chroma.Config{Name: "Lua", Aliases: []string{"lua"}, Filenames: []string{"*.lua"}}, "--", luaToken, []string{"[[", "[="}}
	cLexer      = &Lexer{&chroma.Config{Name: "C", Aliases: []string{"c"}, Filenames: []string{"*.c", "*.h", "*.cpp", "*.hpp", "*.ino"}}, "//", cToken, []string{"/*", `\`}}
	scriptLexer = &Lexer{&chroma.Config{Name: "Script", Aliases: []string{"script"}, Filenames: []string{"*.script"}}, "#", scriptToken, nil}
	plainLexer  = &Lexer{&chroma.Config{Name: "Text", Aliases: []string{"text"}}, "#", plainToken, nil}
)

// ModernCeu covers Céu 0.20 and later. A file's name does not tell it from Ceu.
var ModernCeu = &Lexer{Ceu.config, Ceu.comment, modernCeuToken, Ceu.openers}

var _ chroma.Lexer = Ceu

// LexerFor chooses a lexer by a file's name.
func LexerFor(path string) *Lexer {
	pattern := "*" + strings.ToLower(filepath.Ext(path))
	for _, l := range []*Lexer{Ceu, felmLexer, luaLexer, cLexer, scriptLexer} {
		for _, name := range l.config.Filenames {
			if name == pattern {
				return l
			}
		}
	}
	return plainLexer
}

// LineComment returns what starts a comment that runs to the end of its line.
func (l *Lexer) LineComment() string { return l.comment }

// Line appends the tokens of one line, which has no line end, to spans.
func (l *Lexer) Line(state State, line string, spans []Span) (State, []Span) {
	s := scanner{State: state, text: line}
	first := len(spans)
	for s.pos < len(line) {
		kind := l.token(&s)
		if last := len(spans) - 1; last >= first && spans[last].Type == kind {
			spans[last].End = s.pos
		} else {
			spans = append(spans, Span{s.pos, kind})
		}
	}
	if s.open == inDirective && !strings.HasSuffix(line, `\`) {
		s.open = nothingOpen
	}
	return s.State, spans
}

// After returns the state that Line would, at a fraction of the cost.
func (l *Lexer) After(state State, line string) State {
	if state == (State{}) && !slices.ContainsFunc(l.openers, func(o string) bool { return strings.Contains(line, o) }) {
		return state
	}
	var room [32]Span
	state, _ = l.Line(state, line, room[:0])
	return state
}

// Tokenise implements chroma.Lexer.
func (l *Lexer) Tokenise(_ *chroma.TokeniseOptions, text string) (chroma.Iterator, error) {
	var (
		tokens []chroma.Token
		state  State
		spans  []Span
	)
	for line := range strings.Lines(text) {
		body := strings.TrimRight(line, "\r\n")
		state, spans = l.Line(state, body, spans[:0])
		start := 0
		for _, span := range spans {
			tokens = append(tokens, chroma.Token{Type: span.Type, Value: body[start:span.End]})
			start = span.End
		}
		if start < len(line) {
			tokens = append(tokens, chroma.Token{Type: chroma.Text, Value: line[start:]})
		}
	}
	return chroma.Literator(tokens...), nil
}

// Config implements chroma.Lexer.
func (l *Lexer) Config() *chroma.Config { return l.config }

// SetRegistry implements chroma.Lexer. These lexers look up no others.
func (l *Lexer) SetRegistry(*chroma.LexerRegistry) chroma.Lexer { return l }

// SetAnalyser implements chroma.Lexer. These lexers are chosen by file name alone.
func (l *Lexer) SetAnalyser(func(string) float32) chroma.Lexer { return l }

// AnalyseText implements chroma.Lexer.
func (l *Lexer) AnalyseText(string) float32 { return 0 }

// Highlight colours source text, which must hold no control bytes but line ends.
func (t *Theme) Highlight(lexer chroma.Lexer, text string) string {
	tokens, err := chroma.Tokenise(lexer, nil, text)
	if err != nil {
		return text
	}
	var b strings.Builder
	for _, token := range tokens {
		if on := Sequence(t.Token(token.Type)); on != "" {
			b.WriteString(on + token.Value + Reset)
		} else {
			b.WriteString(token.Value)
		}
	}
	return b.String()
}
