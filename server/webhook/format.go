package webhook

import (
	"encoding/json"
	"fmt"
	"strings"
)

// Format is the shape of a request's body.
type Format string

// The formats.
const (
	JSON    Format = "json"
	Discord Format = "discord"
)

const (
	// discordRoom is Discord's 2,000 characters, less the last line. It counts bytes, which errs on the safe side.
	discordRoom = 1900
	// suppressEmbeds is the flag with which Discord previews no link.
	suppressEmbeds = 1 << 2
	// markup is what Discord would take for markdown, a mention, an emoji or a link.
	markup = "\\*_~`|<>#-[]()@:./"
)

// batch is what one request carries.
type batch struct {
	Events []Event `json:"events"`
	// Omitted counts the events lost since the last batch that arrived.
	Omitted int `json:"omitted"`
}

// fitting returns how many of the events one request can hold.
func (f Format) fitting(events []Event) int {
	if f == Discord {
		size := 0
		for i, event := range events {
			if size += len(discordLine(event)); size > discordRoom && i > 0 {
				return i
			}
		}
	}
	return len(events)
}

func (f Format) encode(b batch) ([]byte, error) {
	if f != Discord {
		return json.Marshal(b)
	}
	var content strings.Builder
	for _, event := range b.Events {
		content.WriteString(discordLine(event))
	}
	if b.Omitted > 0 {
		fmt.Fprintf(&content, "*%d more left out*", b.Omitted)
	}
	return json.Marshal(map[string]any{
		"content":          strings.TrimSuffix(content.String(), "\n"),
		"allowed_mentions": map[string]any{"parse": []string{}},
		"flags":            suppressEmbeds,
	})
}

func discordLine(event Event) string {
	var line strings.Builder
	fmt.Fprintf(&line, "**%s** ", event.Topic)
	for _, r := range event.Text {
		if strings.ContainsRune(markup, r) {
			line.WriteByte('\\')
		}
		line.WriteRune(r)
	}
	if event.Count > 1 {
		fmt.Fprintf(&line, " *(%d times)*", event.Count)
	}
	return line.String() + "\n"
}
