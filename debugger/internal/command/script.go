package command

import (
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
	"github.com/ceutui/ceutui/debugger/internal/journal"
	"github.com/ceutui/ceutui/debugger/op"
)

// maxScriptErrors is how many mistakes in a script are reported.
const maxScriptErrors = 20

// ReadScript reads a script and checks its syntax. Mistakes come as a diag.List.
func ReadScript(path string) (*op.Script, error) {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() && !info.IsDir() {
		return readStream(path)
	}
	file, err := source.Read(path)
	if err != nil {
		return nil, err
	}
	return ParseScript(file)
}

// readStream reads a script from a pipe or a device, such as /dev/null.
func readStream(path string) (*op.Script, error) {
	in, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer in.Close()
	data, err := io.ReadAll(io.LimitReader(in, source.MaxSize+1))
	if err == nil && len(data) > source.MaxSize {
		err = errors.New("it is too long")
	}
	file := &source.File{Name: path}
	if err == nil {
		file.Text, _, err = source.Decode(data)
	}
	if err != nil {
		return nil, &source.ReadError{Path: path, Cause: err}
	}
	return ParseScript(file)
}

// ParseScript is ReadScript for a text.
func ParseScript(file *source.File) (*op.Script, error) {
	var version int
	if _, err := fmt.Sscanf(file.Text, journal.ScriptMagic+"%d", &version); err == nil && version > journal.ScriptVersion {
		return nil, ErrorAt(file, 1, nil, fmt.Errorf("the script is of version %d, and this ceutui reads version %d", version, journal.ScriptVersion))
	}
	s := &op.Script{File: file}
	var mistakes diag.List
	for i, line := range strings.Split(file.Text, "\n") {
		o, err := ParseScriptLine(line)
		if err != nil && len(mistakes) < maxScriptErrors {
			mistakes = append(mistakes, ErrorAt(file, i+1, nil, err)...)
		} else if o != nil {
			s.Lines = append(s.Lines, op.ScriptLine{Number: i + 1, Op: o})
		}
	}
	if len(mistakes) > 0 {
		return nil, mistakes
	}
	return s, nil
}

// ParseScriptLine is Parse for a line of a script.
func ParseScriptLine(line string) (op.Op, error) {
	c, args, err := split(line)
	if c == nil {
		return nil, err
	}
	if _, nested := c.op.(op.RunScript); nested {
		return nil, errors.New("a script cannot play another")
	}
	return c.read(args)
}

// ErrorAt makes a diagnostic of an error on a line of a script. The operation is nil if the line could not be read.
func ErrorAt(file *source.File, line int, o op.Op, err error) diag.List {
	if list, ok := errors.AsType[diag.List](err); ok {
		return list
	}
	rule := "script"
	if _, expects := o.(op.Expect); expects {
		rule = "expect"
	}
	text := file.Line(line)
	indent := len(text) - len(strings.TrimLeft(text, " \t"))
	return diag.List{{Pos: source.Pos{File: file, Line: int32(line), Col: int32(1 + indent)}, Rule: rule, Message: err.Error()}}
}
