package modern

import "github.com/ceutui/ceutui/compiler/internal/syntax"

func (r *resolver) rangeLoop(s *syntax.RangeLoop) { r.unsupported(s, "a numeric loop") }
