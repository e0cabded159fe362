package temporal

import (
	"testing"

	"github.com/ceutui/ceutui/compiler/internal/dialect"
)

func TestCodes(t *testing.T) {
	ceu030, _ := dialect.Named("0.30")
	const (
		set    = "code/await Set (var& int x) -> none do await A; x=1; end\n"
		lamp   = "code/await Lamp (none) -> (var int level) -> NEVER do level=0; every A do level=level+1; end end\n"
		listen = "code/await Listen (event& none heard) -> none do await heard; outer.n=1; end\n"
		fail   = "var Exception? p; code/await Fail (none) -> none throws Exception do await A; var Exception x=val Exception(_); throw x; end\n"
	)
	checkVerdicts(t, ceu030, "input none A; input none B; var int n=0; var int m=0; event none e;\n", []verdict{
		{"aliases of one variable", set + "par/and do await Set(&n); with await Set(&n); end escape 0;", "A"},
		{"aliases of two", set + "par/and do await Set(&n); with await Set(&m); end escape 0;", ""},
		{"a caller follows its callee", set + "await Set(&n); n=2; escape n;", ""},
		{"calls in sequence", set + "par/and do await Set(&m); await Set(&n); with await A; await A; n=2; end escape 0;", "A, A"},
		{"a callee that ends at once", "code/await Now (none) -> none do end par/and do await Now(); n=1; with n=2; end escape 0;", atBoot},
		{"watching a code has a fixed order", set + "watching Set(&m) do await A; n=1; end escape 0;", ""},
		{"a public field", lamp + "var& Lamp a=spawn Lamp(); await B; await A; escape a.level;", "B, A"},
		{"a field that is read at another time", lamp + "var& Lamp a=spawn Lamp(); await B; escape a.level;", ""},
		{"siblings in a pool", set + "pool[] Set all; every B do spawn Set(&n) in all; end", "B, B, A"},
		{"a killed instance does nothing more", set + "var&? Set s=spawn Set(&n); kill s; await A; n=2; escape 0;", ""},
		{"outer in a tight code", "code/tight Bump (none) -> none do outer.n=1; end par/and do call Bump(); with m=n; end escape 0;", atBoot},
		{"outer is each instance's own", "code/await Own (none) -> none do var int k=0; code/await In (none) -> none do await A; outer.k=1; end await In(); end " +
			"par/and do await Own(); with await Own(); end escape 0;", ""},
		{"outer is shared by nested codes", "code/await Own (none) -> none do var int k=0; code/await In (none) -> none do await A; outer.k=1; end " +
			"par/and do await In(); with await In(); end end await Own(); escape 0;", "A"},
		{"an alias of an event", listen + "spawn Listen(&e); par/and do await A; emit e; with await A; n=2; end escape 0;", "A"},
		{"an alias of another event", listen + "event none f; spawn Listen(&f); par/and do await A; emit e; with await A; n=2; end escape 0;", ""},
		{"a new await beside an emit", "par do await A; await e; n=1; with await A; emit e; end", "A"},
		{"an await that the emit follows", "par/and do await e; n=1; with await A; emit e; n=2; end escape n;", ""},
		{"what follows a catch", fail + "par/and do catch p do await Fail(); await FOREVER; end n=1; with await A; n=2; end escape 0;", "A"},
		{"what a throw passes over", fail + "par/and do catch p do await Fail(); n=1; end with await A; n=2; end escape 0;", ""},
		{"a lock keeps its holders apart", "var Lock l=_; par/and do lock l do await A; n=1; end with await B; lock l do await A; n=2; end end escape 0;", ""},
		{"two locks do not", "var Lock l=_; var Lock k=_; par/and do lock l do await A; n=1; end with await B; lock k do await A; n=2; end end escape 0;", "B, A"},
		{"a lock that is released wakes its waiter", "var Lock l=_; par/and do lock l do await A; end with await B; lock l do n=1; end with await B; await A; n=2; end escape 0;", "B, A"},
	})
}
