package protocol

import (
	"bytes"
	"slices"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

// ChatMode is how much chat a player wants to see.
type ChatMode uint8

// The chat modes.
const (
	ChatShown ChatMode = iota
	ChatCommandsOnly
	ChatHidden
)

// Settings are the client's options, which it sends again when they change.
type Settings struct {
	// Language is such as "de_de", but may be any short text.
	Language     string
	ViewDistance int
	Chat         ChatMode
	// SkinParts has a bit for each outer layer of the skin that is shown.
	SkinParts  byte
	LeftHanded bool
	// Unlisted asks to be left out of the names in the server list.
	Unlisted bool
}

// ShowsHat reports whether the skin's outer head layer is shown.
func (s Settings) ShowsHat() bool { return s.SkinParts&0x40 != 0 }

func decodeSettings(r *wire.Reader) Message {
	var s Settings
	s.Language = r.String(16)
	s.ViewDistance = int(int8(r.Byte()))
	s.Chat = ChatMode(r.Enum(3))
	r.Bool() // Chat colours.
	s.SkinParts = r.Byte() & 0x7f
	s.LeftHanded = r.Enum(2) == 0
	r.Bool() // Text filtering.
	s.Unlisted = !r.Bool()
	r.Enum(3) // Particles.
	return s
}

// PluginMessage is a message on a named channel, such as the client's brand.
type PluginMessage struct {
	Channel string
	Data    []byte
}

func decodePluginMessage(r *wire.Reader) Message {
	const maxData = 32767
	channel := r.String(wire.MaxString)
	if r.Len() > maxData {
		r.Failf("more than %d bytes of data", maxData)
	}
	return PluginMessage{channel, bytes.Clone(r.Rest())}
}

// KnownPacks lists the versions of the game's core pack that the client has.
type KnownPacks struct{ CoreVersions []string }

func decodeKnownPacks(r *wire.Reader) Message {
	var m KnownPacks
	for range r.Count(64) {
		namespace, id, version := r.String(wire.MaxString), r.String(wire.MaxString), r.String(wire.MaxString)
		if namespace == "minecraft" && id == "core" {
			m.CoreVersions = append(m.CoreVersions, version)
		}
	}
	return m
}

// FinishConfiguration ends configuration. The server sends it, and the client sends it back.
type FinishConfiguration struct{}

func (FinishConfiguration) name() string    { return "finish_configuration" }
func (FinishConfiguration) encode(*encoder) {}

func configurationDecoders() map[string]decoder {
	return map[string]decoder{
		"client_information":   decodeSettings,
		"custom_payload":       decodePluginMessage,
		"select_known_packs":   decodeKnownPacks,
		"finish_configuration": func(*wire.Reader) Message { return FinishConfiguration{} },
		"pong":                 skip(int32Field),
		"resource_pack":        skip(uuidField, varIntField),
		"custom_click_action":  skip(stringField, bytesField),
	}
}

// Brand names the server's software on the debug screen.
type Brand string

func (Brand) name() string { return "custom_payload" }

func (p Brand) encode(e *encoder) {
	e.String("minecraft:brand")
	e.String(string(p))
}

// EnabledFeatures switches on the game without its experiments.
type EnabledFeatures struct{}

func (EnabledFeatures) name() string { return "update_enabled_features" }

func (EnabledFeatures) encode(e *encoder) {
	e.Count(1)
	e.String("minecraft:vanilla")
}

// OfferPacks asks which of the version's core packs the client has.
type OfferPacks struct{}

func (OfferPacks) name() string { return "select_known_packs" }

func (OfferPacks) encode(e *encoder) {
	e.Count(len(e.version.CorePacks))
	for _, version := range e.version.CorePacks {
		e.String("minecraft")
		e.String("core")
		e.String(version)
	}
}

// SendRegistries sends every registry and tag: entries by name if the client
// knows the core pack, and in full if not.
func (c *Conn) SendRegistries(known KnownPacks) {
	v := c.version
	knowsPack := slices.ContainsFunc(known.CoreVersions, func(s string) bool { return slices.Contains(v.CorePacks, s) })
	v.registriesOnce.Do(func() {
		for _, registry := range v.Registries() {
			v.named = append(v.named, Share(registryData{registry, false}))
			v.described = append(v.described, Share(registryData{registry, true}))
		}
		tags := Share(updateTags{})
		v.named, v.described = append(v.named, tags), append(v.described, tags)
	})
	packets := v.described
	if knowsPack {
		packets = v.named
	}
	for _, p := range packets {
		c.SendShared(p)
	}
}

type registryData struct {
	gamedata.Registry
	withValues bool
}

func (registryData) name() string { return "registry_data" }

func (p registryData) encode(e *encoder) {
	e.String(p.Name)
	e.Count(len(p.Entries))
	for _, entry := range p.Entries {
		e.String(entry.Name)
		e.Bool(p.withValues)
		if p.withValues {
			e.Raw(entry.NBT)
		}
	}
}

type updateTags struct{}

func (updateTags) name() string { return "update_tags" }

func (updateTags) encode(e *encoder) {
	sets := e.version.Tags()
	e.Count(len(sets))
	for _, set := range sets {
		e.String(set.Registry)
		e.Count(len(set.Tags))
		for _, tag := range set.Tags {
			e.String(tag.Name)
			e.varInts(tag.IDs)
		}
	}
}

func (e *encoder) varInts(values []int32) {
	e.Count(len(values))
	for _, value := range values {
		e.VarInt(value)
	}
}
