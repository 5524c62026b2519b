package protocol

import (
	"slices"

	"bastion/server/protocol/gamedata"
	"bastion/server/protocol/wire"
)

// NodeKind is the kind of a CommandNode.
type NodeKind uint8

// The kinds of node.
const (
	RootNode NodeKind = iota
	LiteralNode
	ArgumentNode
)

// CommandNode is one step of a command, as the client parses it.
type CommandNode struct {
	Kind     NodeKind
	Name     string
	Children []int32
	// Executable says that a command may end here.
	Executable bool
	// Restricted makes the client ask before a click in chat runs the command.
	Restricted bool
	// AskServer makes the client ask for an argument's completions.
	AskServer bool
	// Redirect is the node whose children this one has, or 0.
	Redirect int32
	// ToRoot says that any command may follow. The root must then be node 0.
	ToRoot bool
	// Parser names an argument's type, and Properties are its encoded options.
	Parser     string
	Properties []byte
}

// Commands is the tree of the commands that a player may use.
type Commands struct {
	Nodes []CommandNode
	Root  int32
}

func (Commands) name() string { return "commands" }

func (p Commands) encode(e *encoder) {
	e.Count(len(p.Nodes))
	for _, node := range p.Nodes {
		node.encode(e)
	}
	e.VarInt(p.Root)
}

func (n CommandNode) encode(e *encoder) {
	// A client looks the registry up as it builds the tree, and disconnects if it has none of that name.
	if n.Parser == "minecraft:resource" && e.version.lacksRegistry(wire.NewReader(n.Properties).String(len(n.Properties))) {
		n.Parser, n.Properties, n.AskServer = "minecraft:resource_location", nil, true
	}
	asks := n.AskServer && n.Kind == ArgumentNode
	redirects := n.Redirect != 0 || n.ToRoot
	e.Byte(byte(n.Kind) | flags(false, false, n.Executable, redirects, asks, n.Restricted))
	e.varInts(n.Children)
	if redirects {
		e.VarInt(n.Redirect)
	}
	if n.Kind != RootNode {
		e.String(n.Name)
	}
	if n.Kind == ArgumentNode {
		e.id("command_argument_type", n.Parser)
		e.Raw(n.Properties)
	}
	if asks {
		e.String("minecraft:ask_server")
	}
}

// lacksRegistry reports whether a registry that the world's clients are sent is unknown to this version's.
func (v *Version) lacksRegistry(name string) bool {
	named := func(r gamedata.Registry) bool { return r.Name == name }
	return !v.IsWorld() && slices.ContainsFunc(gamedata.WorldRegistries(), named) && !slices.ContainsFunc(v.Registries(), named)
}

// flags packs booleans into a byte, from its lowest bit up.
func flags(set ...bool) byte {
	var b byte
	for bit, on := range set {
		if on {
			b |= 1 << bit
		}
	}
	return b
}

// SuggestionRequest asks how a command might go on.
type SuggestionRequest struct {
	ID   int32
	Line string
}

func decodeSuggestionRequest(r *wire.Reader) Message {
	return SuggestionRequest{r.VarInt(), r.String(32500)}
}

// CommandSuggestions lists what may replace a part of a line.
type CommandSuggestions struct {
	ID int32
	// Start and Length count UTF-16 units.
	Start, Length int
	Matches       []string
}

func (CommandSuggestions) name() string { return "command_suggestions" }

func (p CommandSuggestions) encode(e *encoder) {
	e.VarInt(p.ID)
	e.Count(p.Start)
	e.Count(p.Length)
	e.Count(len(p.Matches))
	for _, match := range p.Matches {
		e.String(match)
		e.Bool(false) // No tooltip.
	}
}
