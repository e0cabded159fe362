package modern

import "github.com/ceutui/ceutui/compiler/internal/syntax"

func (r *resolver) outputDecl(d *syntax.OutputDecl) { r.unsupported(d, "an output with a body") }
