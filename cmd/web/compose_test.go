package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// settingNames are the variables of serve's flags, and those that this package reads by name.
func settingNames(t *testing.T) []string {
	t.Helper()
	text := asiento(t, "", "", "serve", "--help").errOut
	sources, _ := filepath.Glob("*.go")
	for _, name := range slices.DeleteFunc(sources, func(name string) bool { return strings.HasSuffix(name, "_test.go") }) {
		source, err := os.ReadFile(name)
		succeed(t, err)
		text += string(source)
	}
	var names []string
	for _, match := range regexp.MustCompile(`[("](ASIENTO_[A-Z0-9_]+)[)"]`).FindAllStringSubmatch(text, -1) {
		names = append(names, match[1])
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func TestComposePassesEverySetting(t *testing.T) {
	compose, err := os.ReadFile("../../docker-compose.yml")
	succeed(t, err)
	var passed []string
	for _, match := range regexp.MustCompile(`(?m)^ +(ASIENTO_\w+): \$\{(\w+):-\}$`).FindAllStringSubmatch(string(compose), -1) {
		if passed = append(passed, match[1]); match[1] != match[2] {
			t.Errorf("%s gets the value of %s", match[1], match[2])
		}
	}
	slices.Sort(passed)
	want := slices.DeleteFunc(settingNames(t), func(name string) bool { return name == "ASIENTO_ADDR" }) // the image sets it
	if !slices.Equal(passed, want) || !slices.Contains(want, "ASIENTO_POOL_SIZE") || !slices.Contains(want, "ASIENTO_SMTP_HOST") {
		t.Errorf("docker-compose.yml passes\n%v\nand the settings are\n%v", passed, want)
	}
}
