// Package phrase writes times and counts the same way in every message, and reads such times back.
package phrase

import (
	"strconv"
	"strings"
)

// timeUnits are Céu's, from the longest to the shortest.
var timeUnits = []struct {
	name   string
	micros uint64
}{{"h", 3600e6}, {"min", 60e6}, {"s", 1e6}, {"ms", 1e3}, {"us", 1}}

// TimeUnit returns the microseconds in one of Céu's units of time, or 0 for any other name.
func TimeUnit(name string) int64 {
	for _, u := range timeUnits {
		if u.name == name {
			return int64(u.micros)
		}
	}
	return 0
}

// Time writes microseconds as Céu does: "1s500ms". A negative time is "0s".
func Time[T int64 | uint64](micros T) string {
	if micros <= 0 {
		return "0s"
	}
	var text strings.Builder
	rest := uint64(micros)
	for _, u := range timeUnits {
		if rest >= u.micros {
			text.WriteString(strconv.FormatUint(rest/u.micros, 10) + u.name)
			rest %= u.micros
		}
	}
	return text.String()
}

// Count writes a number of things: "1 gap", "2 gaps".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
