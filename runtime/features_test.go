package runtime

import (
	"strings"
	"testing"
)

func TestPruned(t *testing.T) {
	const features = "#define CEU_ON 1\n#define CEU_OFF 0\n"
	for c, want := range map[string]string{
		"#if CEU_ON|a|#else|b|#endif|c":                  "a|c",
		"#if !CEU_ON|a|#else|b|#endif":                   "b",
		"#if CEU_OFF|#ifdef X|a|#else|b|#endif|#endif|c": "c",
		"#if CEU_OFF && defined(X)|a|#endif|c":           "c",
		"#if CEU_ON && defined(X)|a|#endif":              "#if CEU_ON && defined(X)|a|#endif",
		"#ifdef X|#if CEU_OFF|a|#endif|#else|b|#endif":   "#ifdef X|#else|b|#endif",
		"#if CEU_OFF|a|#elif X|b|  # endif|c":            "#if X|b|  # endif|c",
		"#if CEU_ON|a|#elif X|b|#else|c|#endif":          "a",
		"/*|#if CEU_OFF|||*/|a":                          "/*|#if CEU_OFF|||*/|a",

		"#ifdef X|#define CEU_NEW 1|#endif|#if CEU_NEW|a|#endif": "#ifdef X|#define CEU_NEW 1|#endif|#if CEU_NEW|a|#endif",
	} {
		lines := strings.NewReplacer("|", "\n")
		var got strings.Builder
		if err := writePruned(&got, features, lines.Replace(c+"|")); err != nil || got.String() != features+lines.Replace(want+"|") {
			t.Errorf("%s: %v\n%s", c, err, &got)
		}
	}
}
