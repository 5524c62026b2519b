package config

import (
	"strings"
	"testing"
)

func TestVersions(t *testing.T) {
	for value, want := range map[string]string{
		`["all"]`:         "1.21.11 to 26.3",
		`["26.1.2", 776]`: "26.1 to 26.2",
		`[]`:              "config.toml:2: server.versions: is empty",
		`["1.20"]`:        `server.versions: item 1: "1.20" is not a version`,
		`[26.2]`:          "server.versions: item 1: must be text in quotes",
		`"26.2"`:          "server.versions: must be a list",
	} {
		var got string
		if c, err := loadText(t.TempDir(), "[server]\nversions = "+value, nil); err != nil {
			got = err.Error()
		} else {
			got = c.Server.Accepted().String()
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s", value, got)
		}
	}
}
