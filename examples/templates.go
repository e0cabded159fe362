package examples

import (
	"embed"
	"errors"
	"fmt"
	"os"
	"path"
	"slices"
	"strings"
)

//go:embed templates
var templates embed.FS

// The templates for New.
const (
	Host    = "host"
	Arduino = "arduino"
)

// Dialects lists those that NewIn can write, the default first.
func Dialects() []string { return []string{"0.10", "0.20", "0.30", "0.40"} }

// in020 respells a template of 0.30.
var in020 = strings.NewReplacer("none", "void", "NEVER", "FOREVER")

// New writes a program from a template, and a script for it, whose path it returns.
// If either file exists, it writes neither.
func New(template, program string) (script string, err error) {
	return NewIn(Dialects()[0], template, program)
}

// NewIn is New for one of Dialects.
func NewIn(dialect, template, program string) (script string, err error) {
	main := path.Join("templates", template, "main.ceu")
	from := main
	if !slices.Contains(Dialects(), dialect) {
		return "", fmt.Errorf("there is no template in dialect %q", dialect)
	} else if dialect != Dialects()[0] {
		from = path.Join("templates", template, "0.30.ceu")
	}
	text, err := templates.ReadFile(from)
	if err != nil {
		return "", fmt.Errorf("there is no template %q", template)
	}
	if dialect == "0.20" {
		text = []byte(in020.Replace(string(text)))
	}
	steps, err := templates.ReadFile(scriptOf(main))
	if err != nil {
		return "", err
	}
	if err := create(program, text); err != nil {
		return "", err
	}
	if err := create(scriptOf(program), steps); err != nil {
		return "", errors.Join(err, os.Remove(program))
	}
	return scriptOf(program), nil
}
