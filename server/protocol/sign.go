package protocol

import (
	"bastion/server/protocol/wire"
	"bastion/world/geom"
)

// OpenSign opens the editor for one side of a sign.
type OpenSign struct {
	Pos   geom.Pos
	Front bool
}

func (OpenSign) name() string { return "open_sign_editor" }

func (p OpenSign) encode(e *encoder) {
	e.Pos(p.Pos)
	e.Bool(p.Front)
}

// SignText is what the player wrote in the editor.
type SignText struct {
	OpenSign
	Lines [4]string
}

func decodeSignText(r *wire.Reader) Message {
	return SignText{OpenSign{r.Pos(), r.Bool()}, readSignLines(r)}
}

func readSignLines(r *wire.Reader) (lines [4]string) {
	const maxLine = 384
	for i := range lines {
		lines[i] = r.String(maxLine)
	}
	return lines
}
