package model

import (
	"errors"

	"github.com/ceutui/ceutui/compiler/diag"
	"github.com/ceutui/ceutui/compiler/source"
)

// printableError keeps control bytes in an error from the terminal.
type printableError struct{ error }

func (e printableError) Error() string { return source.PrintableLine(e.error.Error()) }

func (e printableError) Unwrap() error { return e.error }

// Printable returns an error whose text is safe to print. A diag.List is so already.
func Printable(err error) error {
	if list, ok := errors.AsType[diag.List](err); err == nil || ok && len(list) > 0 {
		return err
	}
	return printableError{err}
}
