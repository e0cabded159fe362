package cgen

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ceutui/ceutui/compiler/debuginfo"
	"github.com/ceutui/ceutui/compiler/internal/ir"
)

// dataFunctions writes what builds, checks and frees each data type.
func (g *generator) dataFunctions() {
	g.heapFunctions()
	for _, t := range g.program.Data {
		if t.Recursive {
			g.line(freerHead(t), ";")
			g.line(finderHead(t), ";")
		}
	}
	for _, t := range g.program.Data {
		switch {
		case t.Unbuilt:
		case t.Recursive:
			g.freer(t)
			g.finder(t)
		case t.Kind == debuginfo.Union:
			for i, tag := range t.Tags {
				g.maker(t, tag, tag.Fields, "as."+tag.C+".", "tag = "+strconv.Itoa(i))
			}
			g.definition("CEU_HELPER "+t.C+" "+t.Getter()+"("+t.C+" value, unsigned tag, int site)", func() {
				g.line("return *(", t.C, " *)ceu_union_as(&value, tag, site);")
			})
		case t.Kind == debuginfo.Option:
			g.maker(t, nil, t.Fields[1:], "", "set = true")
			g.definition("CEU_HELPER "+declarator(t.Elem.C, t.Getter())+"("+t.C+" option, int site)", func() {
				g.line("return ((", t.C, " *)ceu_unwrap_value(&option, site))->value;")
			})
		case t.Lineage != nil:
			g.maker(t, nil, t.Fields, "", ir.TagField+" = "+strconv.Itoa(t.Lineage.Tag))
			g.lineageFunctions(t)
		default:
			g.maker(t, nil, t.Fields, "", "")
		}
	}
}

func (g *generator) maker(t *ir.Type, tag *ir.Tag, fields []*ir.Field, path, mark string) {
	var params []string
	for _, field := range fields {
		if field.Blank {
			continue
		}
		c := field.Type.C
		if field.Type.Kind == debuginfo.Array || field.Type.IsContainer() {
			c = "const void *"
		}
		params = append(params, declarator(c, "ceu_new_"+field.C))
	}
	g.definition("CEU_HELPER "+t.C+" "+t.Maker(tag)+"("+cmp.Or(strings.Join(params, ", "), "void")+")", func() {
		g.line(t.C, " ceu_made;")
		g.line("memset((void *)&ceu_made, 0, sizeof ceu_made);")
		if mark != "" {
			g.line("ceu_made.", mark, ";")
		}
		for _, field := range fields {
			place := "ceu_made." + path + field.C
			switch {
			case isInnerVector(field):
				g.openInner(place, field.Type)
			case field.Blank:
			case field.Type.Kind == debuginfo.Array || field.Type.IsContainer():
				g.line("memcpy(&", place, ", ceu_new_", field.C, ", sizeof ", place, ");")
			default:
				g.line(place, " = ceu_new_", field.C, ";")
			}
		}
		g.line("return ceu_made;")
	})
}

func freerHead(t *ir.Type) string { return "CEU_HELPER void " + t.Freer() + "(ceu_node *ceu_at)" }

func finderHead(t *ir.Type) string {
	return "CEU_HELPER bool " + t.Finder() + "(ceu_node *ceu_at, ceu_node **ceu_link CEU_UNUSED)"
}

// descend writes a loop over a node and those below it. It follows a tag's last link of the same
// type itself, so a long list needs no stack; visit gets every link, and says whether it is that one.
func (g *generator) descend(t *ir.Type, visit func(link string, child *ir.Type, followed bool), leave string) {
	g.block("while (ceu_at)", func() {
		g.line("ceu_node *ceu_last = NULL;")
		for i, tag := range t.Tags {
			var links []*ir.Field
			last := -1
			for _, field := range tag.Fields {
				if field.Type.Kind == debuginfo.Node && !field.Type.Borrowed {
					if field.Type.Elem == t {
						last = len(links)
					}
					links = append(links, field)
				}
			}
			if links == nil {
				continue
			}
			g.when("ceu_at->tag == "+strconv.Itoa(i), func() {
				for j, field := range links {
					link := "((" + t.C + " *)ceu_at)->as." + tag.C + "." + field.C
					visit(link, field.Type.Elem, j == last)
					if j == last {
						g.line("ceu_last = ", link, ";")
					}
				}
			})
		}
		if leave != "" {
			g.line(leave)
		}
		g.line("ceu_at = ceu_last;")
	})
}

func (g *generator) freer(t *ir.Type) {
	g.definition(freerHead(t), func() {
		g.descend(t, func(link string, child *ir.Type, followed bool) {
			if !followed {
				g.line(child.Freer(), "(", link, ");")
			}
		}, "ceu_node_free(ceu_at);")
	})
}

func (g *generator) finder(t *ir.Type) {
	g.definition(finderHead(t), func() {
		g.descend(t, func(link string, child *ir.Type, followed bool) {
			g.line("if (&", link, " == ceu_link) return true;")
			if !followed {
				g.line("if (", child.Finder(), "(", link, ", ceu_link)) return true;")
			}
		}, "")
		g.line("return false;")
	})
}
