package compiler

import (
	"slices"
	"strings"
	"testing"
)

const workshop = `#define LIMIT 3
native do
    int turns(void) { return 2; }
end
input int DIAL;
data Chain with
    tag END;
or
    tag LINK with var int load; var Chain rest; end
end
interface Part with var int load; end
class Gear with
    interface Part;
    event void slip;
do
    var int lag = 0;
    await FOREVER;
end
pool Gear[LIMIT] gears;
pool Chain[] chain;
var Gear lead;
do var int lost = 0; end
`

// atBar checks the workshop followed by text, and finds the cursor at its `|`.
func atBar(text string) (p *Program, path string, line, col int) {
	before, after, _ := strings.Cut(workshop+text, "|")
	p, _ = checkUnsaved(before+after, "")
	return p, unsavedPath, strings.Count(before, "\n") + 1, len(before) - strings.LastIndex(before, "\n")
}

func TestCompletions(t *testing.T) {
	for text, want := range map[string]string{
		"l|":                                  "lead LIMIT loop",
		"escape di|":                          "DIAL",
		"lead.|":                              "load slip",
		"emit lead.s| => ;\nescape 1;":        "slip",
		"loop g in gears do\n  g:|\nend":      "load slip",
		"loop level in 3 do\n  _f(le|":        "level lead",
		"spawn Gear with\n  this.|\nend;":     "load slip",
		"chain.|":                             "END LINK",
		"chain.LINK.rest.LINK.|":              "load rest",
		"traverse n in &&chain do n:L| end":   "LINK",
		"class Cam with var int lift; do l|":  "lift LIMIT loop",
		"var Gear[2] pair; pair[(1)].l|":      "load",
		"function (int lap)=>void f do la|":   "lap",
		"every notch in DIAL do\n notc|\nend": "notch",
		"var Gear&& p; (*p).|":                "load slip",
		"lead.\n    l|":                       "load",
		"do var int lap; end\nla|":            "",
		"if 1 then var int lap; la| end":      "lap",
		"unknown.|":                           "",
		"escape le|; var int later;":          "lead",
	} {
		p, path, line, col := atBar(text)
		var names []string
		for _, c := range p.Completions(path, line, col) {
			names = append(names, c.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestDefinition(t *testing.T) {
	for text, want := range map[string]string{
		"escape le|ad.load;":                              "unsaved.ceu:21:10",
		"escape lead.load|;":                              "unsaved.ceu:11:29",
		"escape chain.LINK.|load +":                       "unsaved.ceu:9:27",
		"var Ge|ar other;":                                "unsaved.ceu:12:7",
		"await DI|AL;":                                    "unsaved.ceu:5:11",
		"escape LIM|IT;":                                  "unsaved.ceu:1:9",
		"escape _tu|rns();":                               "unsaved.ceu:3:9",
		"do var int lead; lea|d = 1; end":                 "unsaved.ceu:23:12",
		"var int |fresh;":                                 "unsaved.ceu:23:9",
		"#include \"ardu|ino.ceu\"":                       "arduino.ceu:1:1",
		"escape lead.\n    lo|ad;":                        "unsaved.ceu:11:29",
		"var int load;\nvar Gear&& p; escape (*p).lo|ad;": "unsaved.ceu:11:29",
		"chain = new Chain.E|ND();":                       "unsaved.ceu:7:9",
		"spawn Gear with this.lo|ad = 1; end; escape 1 +": "unsaved.ceu:11:29",
		"escape lo|st;":                                   "-",
		"class Cam with do escape le|ad.load; end":        "-",
	} {
		p, path, line, col := atBar(text)
		if got, _ := p.Definition(path, line, col); got.String() != want {
			t.Errorf("%q: got %v, want %s", text, got, want)
		}
	}
}

const yard = `input int DIAL;
data Load with var int mass; end
data Load.Crate with var int count; end
var int total = 0;
code/await Crane (var int reach) -> (var int lifted, event none lowered) -> none do
    lifted = 0;
    code/tight Limit (none) -> int do escape outer.reach; end
    await FOREVER;
end
var&? Crane crane = spawn Crane(3);
var Load.Crate crate = _;
`

func inYard(text string) (p *Program, path string, line, col int) {
	before, after, _ := strings.Cut(yard+text, "|")
	p, _ = checkUnsaved(before+after, "")
	return p, unsavedPath, strings.Count(before, "\n") + 1, len(before) - strings.LastIndex(before, "\n")
}

func TestCompletionsWithCodes(t *testing.T) {
	for text, want := range map[string]string{
		"cra|":                "crate crane Crane",
		"crane!.|":            "lifted lowered Limit",
		"escape crate.|":      "mass count",
		"await DI|":           "DIAL",
		"var Load.|":          "Crate",
		"var Load.C| c;":      "Crate",
		"crate = val Load.C|": "Crate",
		"var Exc|":            "Exception.Lua Exception",
		"thr|":                "throw throws",
		"code/await Go (var int toll) -> none do\n to|\nend":                   "toll",
		"code/await Go (var int toll) -> none do\n outer.|\nend":               "crate crane total",
		"code/tight Go (var int toll) -> int do\n escape outer.t| + 1;":        "total",
		"code/await Go (none) -> (var int top) -> none do loop do\n to|":       "top",
		"await async (total) do\n tot| end":                                    "total",
		"await async do\n tot| end":                                            "",
		"watching crane do\n crane.li|\nend":                                   "lifted Limit",
		"escape (crate as Load).|":                                             "mass",
		"output (int level) LAMP do\n le|\nend":                                "level",
		"code/await Go (var int toll) -> none do end\nvar int tonne = 0;\nto|": "tonne total",
	} {
		p, path, line, col := inYard(text)
		var names []string
		for _, c := range p.Completions(path, line, col) {
			names = append(names, c.Name)
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
	p, path, line, col := inYard("await Cran|")
	if want := (Completion{"Crane", "code/await", "(reach) -> none"}); !slices.Contains(p.Completions(path, line, col), want) {
		t.Errorf("got %v, want %v among them", p.Completions(path, line, col), want)
	}
}

func TestDefinitionWithCodes(t *testing.T) {
	for text, want := range map[string]string{
		"await Cra|ne(1);":                 "unsaved.ceu:5:12",
		"pool[] Cr|ane cranes;":            "unsaved.ceu:5:12",
		"escape crane!.lif|ted;":           "unsaved.ceu:5:46",
		"escape call crane!.Li|mit();":     "unsaved.ceu:7:16",
		"escape crate.ma|ss;":              "unsaved.ceu:2:24",
		"crate = val Load.Cr|ate(1, 2);":   "unsaved.ceu:3:6",
		"if crate is Load.Cr|ate then end": "unsaved.ceu:3:6",
		"code/tight Go (var int total) -> int do escape outer.to|tal; end": "unsaved.ceu:4:9",
		"code/tight Go (var int total) -> int do escape to|tal; end":       "unsaved.ceu:12:24",
		"var Lo|ck door = _;": "-",
	} {
		p, path, line, col := inYard(text)
		if got, _ := p.Definition(path, line, col); got.String() != want {
			t.Errorf("%q: got %v, want %s", text, got, want)
		}
	}
}
