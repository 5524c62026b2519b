package config

import (
	"errors"
	"fmt"
	"maps"
	"net/url"
	"slices"
	"strings"

	"bastion/server/webhook"
)

const (
	maxHooks    = 16
	hookExample = `{ url = "https://example.org/hook", events = ["attack", "report"] }`
)

// Webhooks is the [webhooks] section.
type Webhooks struct{ Hooks []webhook.Hook }

func (w *Webhooks) settings() []setting { return []setting{bind("hooks", &w.Hooks, parseHooks)} }

// parseHooks repeats nothing that the owner wrote, since a URL may stand in any place.
func parseHooks(value any) ([]webhook.Hook, error) {
	items, ok := value.([]any)
	if tables, headed := value.([]map[string]any); headed { // Written as [[webhooks.hooks]].
		for _, table := range tables {
			items = append(items, table)
		}
	} else if !ok {
		return nil, errors.New("must be a list such as [" + hookExample + "]")
	}
	if len(items) > maxHooks {
		return nil, fmt.Errorf("has %d hooks, and the limit is %d", len(items), maxHooks)
	}
	var hooks []webhook.Hook
	for i, item := range items {
		hook, err := parseHook(item)
		if err != nil {
			return nil, fmt.Errorf("item %d: %w", i+1, err)
		}
		if same := slices.IndexFunc(hooks, func(other webhook.Hook) bool { return other.URL == hook.URL }); same >= 0 {
			return nil, fmt.Errorf("item %d has the URL of item %d; list all its events in one", i+1, same+1)
		}
		hooks = append(hooks, hook)
	}
	return hooks, nil
}

func parseHook(value any) (hook webhook.Hook, err error) {
	table, ok := value.(map[string]any)
	if !ok {
		return hook, errors.New("must be a table such as " + hookExample)
	}
	hook.Topics = webhook.Topics()
	fields := []setting{
		str("url", &hook.URL, webURL()).secret(),
		bind("format", &hook.Format, parseHookFormat),
		bind("events", &hook.Topics, parseTopics),
	}
	for _, key := range slices.Sorted(maps.Keys(table)) {
		i := slices.IndexFunc(fields, func(s setting) bool { return strings.EqualFold(s.key, key) })
		if i < 0 {
			return hook, errors.New("a key is unknown or repeated; the keys are url, format and events")
		}
		if err := fields[i].set(table[key]); err != nil {
			return hook, fmt.Errorf("%s: %w", fields[i].key, err)
		}
		fields = slices.Delete(fields, i, i+1)
	}
	if hook.URL == "" {
		return hook, errors.New("needs a url")
	}
	if hook.Format == "" {
		hook.Format = formatFor(hook.URL)
	}
	return hook, nil
}

func formatFor(address string) webhook.Format {
	u, _ := url.Parse(address) // It has passed webURL.
	if host := "." + strings.ToLower(u.Hostname()); strings.HasSuffix(host, ".discord.com") || strings.HasSuffix(host, ".discordapp.com") {
		return webhook.Discord
	}
	return webhook.JSON
}

func parseHookFormat(value any) (webhook.Format, error) {
	word, _ := value.(string)
	format := webhook.Format(strings.ToLower(strings.TrimSpace(word)))
	if format != webhook.JSON && format != webhook.Discord {
		return "", errors.New(`must be "json" or "discord"`)
	}
	return format, nil
}

func parseTopics(value any) ([]webhook.Topic, error) {
	wrong := fmt.Errorf("must be a list of one or more of %q; leave it out for all", webhook.Topics())
	items, _ := value.([]any)
	var topics []webhook.Topic
	for _, item := range items {
		word, _ := item.(string)
		topic := webhook.Topic(strings.ToLower(strings.TrimSpace(word)))
		if !slices.Contains(webhook.Topics(), topic) {
			return nil, wrong
		}
		topics = append(topics, topic)
	}
	if topics == nil {
		return nil, wrong
	}
	return topics, nil
}
