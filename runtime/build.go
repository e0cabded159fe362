package runtime

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/internal/cache"
)

// BuildOptions say how to build for the host.
type BuildOptions struct {
	Optimize int // as in -O
}

// Signed overflow wraps, as on a board, and blocks in sequence reuse memory under other types.
var semanticFlags = []string{"-fwrapv", "-fno-strict-aliasing"}

// Build returns the path of an executable in the cache. $CFLAGS and $LDFLAGS are passed on.
// When the program's own C is at fault, the error is a diag.List.
func Build(ctx context.Context, out *compiler.Output, options BuildOptions) (string, error) {
	if out.Failure != nil {
		return "", out.Failure
	}
	text, lang := hostProgram(out)
	cc, err := lang.find()
	if err != nil {
		return "", err
	}
	driver, err := buildDriver(ctx, out.Debug)
	if err != nil {
		return "", explain(out, err)
	}
	before := slices.Concat(lang.flags, semanticFlags, []string{"-w", "-pipe", "-O" + strconv.Itoa(options.Optimize)}, envWords("CFLAGS"))
	if options.Optimize == 0 {
		before = append(before, "-fno-asynchronous-unwind-tables") // someone is waiting for this build
	}
	if out.NativeC != "" {
		for _, dir := range append([]string{out.Dir}, out.IncludeDirs...) {
			before = append(before, "-I"+source.Abs(dir))
		}
	}
	after := slices.Concat([]string{driver, "-lm", "-pthread"}, envWords("LDFLAGS"))
	if out.Lua {
		lua, err := luaFlags(ctx)
		if err != nil {
			return "", err
		}
		after = append(after, lua...)
	}
	exe, err := compile(ctx, cc, lang, text, before, after, "")
	return exe, explain(out, err)
}

// buildDriver compiles the part that is the same for every program, once.
func buildDriver(ctx context.Context, debug bool) (string, error) {
	cc, err := languageC.find()
	if err != nil {
		return "", err
	}
	name := "host/main.c"
	if debug {
		name = "host/agent.c"
	}
	// A header that $CFLAGS forces in is read before any #define in the text, and a -std there is for the program's own C.
	flags := slices.Concat([]string{"-w", "-O2", "-c", "-D_GNU_SOURCE"}, envWords("CFLAGS"), languageC.flags)
	return compile(ctx, cc, languageC, inline(include(name)), flags, nil, ".o")
}

func envWords(name string) []string { return strings.Fields(os.Getenv(name)) }

func compile(ctx context.Context, cc tool, lang language, text string, before, after []string, extension string) (string, error) {
	key := cache.Key(slices.Concat([]string{cc.identity(), text}, before, after)...)
	return cache.File(key, extension, func(product string) ([]string, error) {
		scratch := filepath.Dir(product)
		file, depends := filepath.Join(scratch, "program"+lang.extension), filepath.Join(scratch, "program.d")
		if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
			return nil, err
		}
		standIns, err := lang.writeStandIns(scratch)
		if err != nil {
			return nil, err
		}
		args := slices.Concat(before, standIns, []string{"-MMD", "-MF", depends, "-o", product, file}, after)
		if err := cc.run(ctx, scratch, args...); err != nil {
			return nil, err
		}
		rule, _ := os.ReadFile(depends) // a compiler that writes none has only its key checked
		return prerequisites(string(rule)), nil
	})
}

var (
	ruleWord   = regexp.MustCompile(`(?:\\[ #]|[^\s])+`)
	ruleEscape = strings.NewReplacer(`\ `, " ", `\#`, "#", "$$", "$")
)

// prerequisites lists the files in the Makefile rule that -MMD wrote.
func prerequisites(rule string) []string {
	_, list, _ := strings.Cut(strings.ReplaceAll(rule, "\\\n", " "), ": ")
	var files []string
	for _, word := range ruleWord.FindAllString(list, -1) {
		files = append(files, source.Abs(ruleEscape.Replace(word)))
	}
	return files
}

func explain(out *compiler.Output, err error) error {
	var failure *toolFailure
	if !errors.As(err, &failure) {
		return err
	}
	if problems := CErrors(out, failure.output); len(problems) > 0 {
		return problems
	}
	return errors.New(source.Printable(failure.Error()))
}
