package config

import (
	"strings"
	"testing"

	"bastion/server/webhook"
)

func TestHooksInBothForms(t *testing.T) {
	const discord, other = "https://Discord.com/api/webhooks/1/a", "https://notdiscord.com/a"
	want := []webhook.Hook{
		{URL: discord, Format: webhook.Discord, Topics: webhook.Topics()},
		{URL: other, Format: webhook.JSON, Topics: []webhook.Topic{webhook.Reports}},
	}
	equal(t, load(t, "[webhooks]\nhooks = [{url = '"+discord+"'}, {URL = '"+other+"', events = ['Report']}]").Webhooks.Hooks, want)
	equal(t, load(t, "[[webhooks.hooks]]\nurl = '"+discord+"'\n[[webhooks.hooks]]\nurl = '"+other+"'\nevents = ['report']").Webhooks.Hooks, want)
}

func TestAFaultyHookIsExplainedWithoutItsURL(t *testing.T) {
	for hooks, want := range map[string]string{
		`"URL"`:                            "must be a list",
		`["URL"]`:                          "item 1: must be a table",
		`[{url = ["URL"]}]`:                "url: must be text",
		`[{url = " URL"}]`:                 "must begin with https://",
		`[{"URL" = 1}]`:                    "a key is unknown",
		`[{format = "URL"}]`:               `"json" or "discord"`,
		`[{format = "json"}]`:              "needs a url",
		`[{url = "URL", events = []}]`:     "one or more",
		`[{events = ["URL"]}]`:             "one or more",
		`[{url = "URL"}, {url = "URL"}]`:   "item 2 has the URL of item 1",
		`[{url = URL}]`:                    "config.toml:2",
		`[{url = "URL" events = ["flag"]}`: "config.toml:2",
	} {
		got := faults(t, "[webhooks]\nhooks = "+strings.ReplaceAll(hooks, "URL", "https://example.org/hush"))
		contains(t, got, want)
		if strings.Contains(got, "hush") {
			t.Errorf("the fault gives the URL away: %s", got)
		}
	}
}
