package compiler

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

// Dialects lists the values of Options.Dialect, in the order that detection tries them.
func Dialects() []string {
	names := make([]string, len(dialect.DetectionOrder))
	for i, d := range dialect.DetectionOrder {
		names[i] = d.String()
	}
	return names
}

func dialectsFor(name string) ([]dialect.Dialect, error) {
	if name == "" {
		return dialect.DetectionOrder, nil
	}
	i := slices.Index(Dialects(), name)
	if i < 0 {
		return nil, fmt.Errorf("there is no dialect %q; choose from %s", name, strings.Join(Dialects(), ", "))
	}
	return dialect.DetectionOrder[i : i+1], nil
}
