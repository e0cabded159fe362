package themes

import (
	"strings"
	"testing"

	"github.com/alecthomas/chroma/v2"
)

func TestTokens(t *testing.T) {
	type kinds = map[string]chroma.TokenType
	for _, c := range []struct {
		lexer *Lexer
		text  string
		want  kinds
	}{
		{Ceu, "par/or do await 1s500ms; with emit TICK => _abs(0x1F); end // why", kinds{
			"par/or": chroma.KeywordReserved, "1s500ms": chroma.LiteralDate, "TICK": chroma.NameConstant,
			"_abs": chroma.NameBuiltin, "0x1F": chroma.LiteralNumber, "// why": chroma.CommentSingle,
		}},
		{ModernCeu, "code/await/dynamic Go (var&/dynamic Ship s) -> NEVER do lock l do emit LED(on); end", kinds{
			"code/await/dynamic": chroma.KeywordReserved, "/dynamic": chroma.Keyword, "Go": chroma.NameClass, "NEVER": chroma.KeywordConstant,
			"lock": chroma.KeywordReserved, "on": chroma.KeywordConstant,
		}},
		{ModernCeu, "native/pos do\n static int every;\nend\nvar on/off class = n/plain;", kinds{
			"native/pos": chroma.Keyword, "static": chroma.Keyword, "every": chroma.Name, "on/off": chroma.KeywordType, "class": chroma.Name, "plain": chroma.Name,
		}},
		{Ceu, "var int code, on;", kinds{"code": chroma.Name, "on": chroma.Name}},
		{Ceu, "var Ship s; await (n)ms; x = end1/y;", kinds{"Ship": chroma.NameClass, "ms": chroma.LiteralDate, "s": chroma.Name, "y": chroma.Name}},
		{Ceu, "native do\n ##include <x.h>\n struct a *end = 0; await();\nend\nemit e;", kinds{
			"##include <x.h>": chroma.CommentPreproc, "struct": chroma.Keyword, "await": chroma.Name, "emit": chroma.KeywordReserved,
		}},
		{Ceu, "C do\nstatic int x;\nend\nawait Forever;", kinds{"C": chroma.Keyword, "static": chroma.Keyword, "Forever": chroma.KeywordConstant}},
		{Ceu, "native @pure _f();\ndo await A; end", kinds{"@pure": chroma.KeywordPseudo, "await": chroma.KeywordReserved}},
		{Ceu, "#define N \\\n  await\n/* a\nloop */ every", kinds{"  await": chroma.CommentPreproc, "loop */": chroma.CommentMultiline, "every": chroma.KeywordReserved}},
		{Ceu, "[[ local a = t[u[1]]] every", kinds{"local": chroma.Keyword, "every": chroma.KeywordReserved}},
		{luaLexer, "--[==[ a\n]] b ]==] local s = [[x\ny]] .. 'q\\''", kinds{"]] b ]==]": chroma.CommentMultiline, "y]]": chroma.LiteralString, `'q\''`: chroma.LiteralString}},
		{felmLexer, "{- a {- b -}\nlet -} lift2 f' Mouse.x -- c", kinds{"let -}": chroma.CommentMultiline, "lift2": chroma.KeywordReserved, "f'": chroma.Name, "Mouse.x": chroma.NameConstant}},
		{scriptLexer, "reverse-next\nwait 2s # soon", kinds{"reverse-next": chroma.Keyword, "2s": chroma.LiteralDate, "# soon": chroma.CommentSingle}},
	} {
		tokens, _ := chroma.Tokenise(c.lexer, nil, c.text)
		got := kinds{}
		for _, token := range tokens {
			got[token.Value] = token.Type
		}
		for value, want := range c.want {
			if got[value] != want {
				t.Errorf("in %q, %q is %v, want %v", c.text, value, got[value], want)
			}
		}
	}
}

func TestLexerFor(t *testing.T) {
	for name, want := range map[string]*Lexer{"a/b.CEU": Ceu, "x.felm": felmLexer, "x.lua": luaLexer, "x.h": cLexer, "notes": plainLexer} {
		if got := LexerFor(name); got != want {
			t.Errorf("%s: %s", name, got.config.Name)
		}
	}
}

func FuzzLexersKeepTheText(f *testing.F) {
	f.Add("native do\n#x /* é\r\n*/ \"\\\nend [[ --[=[ {- '\\")
	f.Fuzz(func(t *testing.T, text string) {
		for _, lexer := range []*Lexer{Ceu, ModernCeu, felmLexer, luaLexer, cLexer, scriptLexer, plainLexer} {
			tokens, _ := chroma.Tokenise(lexer, nil, text)
			if got := chroma.Stringify(tokens...); got != text {
				t.Fatalf("%s turned %q into %q", lexer.config.Name, text, got)
			}
			if state, _ := lexer.Line(State{}, text, nil); state != lexer.After(State{}, text) {
				t.Fatalf("%s: After and Line disagree on %q", lexer.config.Name, text)
			}
		}
	})
}

func BenchmarkLexCeu(b *testing.B) {
	line := strings.Repeat(" ", 8) + "var int v = await KEY until v > _limit(10); // wait"
	b.SetBytes(int64(len(line)))
	var spans []Span
	for b.Loop() {
		_, spans = Ceu.Line(State{}, line, spans[:0])
	}
}
