package arg

import (
	"math"
	"strings"

	"bastion/server/command/syntax"
	"bastion/world/geom"
	"bastion/world/text"
)

// ErrOutsideWorld refuses a position beyond the world's limits.
var ErrOutsideWorld = text.Errorf("that position is outside the world")

// coordinate is a number that stands alone or is added to the sender's own.
type coordinate struct {
	value    float64
	relative bool
}

func (c coordinate) from(origin float64) float64 {
	if c.relative {
		return origin + c.value
	}
	return c.value
}

// Coordinates are a position as typed: absolute, relative (~) or local (^).
type Coordinates struct {
	axes  [3]coordinate
	local bool // the axes are left, up and forwards
}

// Point returns the position that c means to someone at origin.
func (c Coordinates) Point(origin geom.Location) (geom.Vec3, error) {
	p := origin.Pos
	if c.local {
		sinYaw, cosYaw := math.Sincos(float64(origin.Rotation.Yaw) * math.Pi / 180)
		sinPitch, cosPitch := math.Sincos(float64(origin.Rotation.Pitch) * math.Pi / 180)
		left, up, forwards := c.axes[0].value, c.axes[1].value, c.axes[2].value
		ahead := forwards*cosPitch + up*sinPitch
		// Rounding keeps a step along an axis from ending a hair inside the wrong block.
		for i, offset := range [3]float64{left*cosYaw - ahead*sinYaw, up*cosPitch - forwards*sinPitch, left*sinYaw + ahead*cosYaw} {
			p[i] += math.Round(offset*1e9) / 1e9
		}
	} else {
		for i, axis := range c.axes {
			p[i] = axis.from(p[i])
		}
	}
	if !p.InWorld() {
		return geom.Vec3{}, ErrOutsideWorld
	}
	return p, nil
}

// Block returns the block that c means to someone at origin.
func (c Coordinates) Block(origin geom.Location) (geom.Pos, error) {
	p, err := c.Point(origin)
	return p.Block(), err
}

// Here is "~ ~ ~".
func Here() Coordinates {
	return Coordinates{axes: [3]coordinate{{relative: true}, {relative: true}, {relative: true}}}
}

// Point is Coordinates in which a whole x or z means the middle of that block.
func Point(name string) *syntax.Argument {
	return position(name, "minecraft:vec3", centred)
}

func centred(r *syntax.Reader, axis int) (float64, error) {
	start := r.Cursor
	value, err := r.Float()
	if axis != 1 && !strings.Contains(r.String[start:r.Cursor], ".") {
		value += 0.5
	}
	return value, err
}

// Column is a Point of which only x and z are typed. Its y is 0.
func Column(name string) *syntax.Argument {
	return &syntax.Argument{Name: name, Parser: "minecraft:vec2", Complete: offer("~ ~"), Read: func(r *syntax.Reader) (any, error) {
		var c Coordinates
		for _, axis := range []int{0, 2} {
			if axis > 0 && !nextPart(r) {
				return nil, r.Fail(r.Cursor, "Expected two coordinates")
			}
			var err error
			if r.Accept('~') {
				c.axes[axis], err = offset(r)
			} else {
				c.axes[axis].value, err = centred(r, axis)
			}
			if err != nil {
				return nil, err
			}
		}
		return c, nil
	}}
}

// BlockPos is Coordinates whose absolute parts are whole numbers.
func BlockPos(name string) *syntax.Argument {
	return position(name, "minecraft:block_pos", func(r *syntax.Reader, _ int) (float64, error) {
		n, err := r.Int()
		return float64(n), err
	})
}

func position(name, parser string, absolute func(r *syntax.Reader, axis int) (float64, error)) *syntax.Argument {
	return &syntax.Argument{Name: name, Parser: parser, Complete: offer("~ ~ ~"), Read: func(r *syntax.Reader) (any, error) {
		c := Coordinates{local: r.Sees('^')}
		for i := range c.axes {
			if i > 0 && !nextPart(r) {
				return nil, r.Fail(r.Cursor, "Expected three coordinates")
			}
			if r.Sees('^') != c.local {
				return nil, r.Fail(r.Cursor, "Expected ^ on all three coordinates or on none")
			}
			var err error
			if r.Accept('~') || r.Accept('^') {
				c.axes[i], err = offset(r)
			} else {
				c.axes[i].value, err = absolute(r, i)
			}
			if err != nil {
				return nil, err
			}
		}
		return c, nil
	}}
}

// offset reads what follows a ~ or ^.
func offset(r *syntax.Reader) (c coordinate, err error) {
	c.relative = true
	if !r.AtBreak() {
		c.value, err = r.Float()
	}
	return c, err
}

func nextPart(r *syntax.Reader) bool {
	found := r.Accept(' ')
	r.SkipSpaces()
	return found
}

// Angles are a yaw and a pitch as typed. The zero value faces south.
type Angles [2]coordinate

// From returns the rotation that a means to someone turned as origin is.
func (a Angles) From(origin geom.Rotation) geom.Rotation {
	return geom.Rotation{
		Yaw:   float32(wrapDegrees(a[0].from(float64(origin.Yaw)))),
		Pitch: float32(max(-90, min(90, a[1].from(float64(origin.Pitch))))),
	}
}

// wrapDegrees brings an angle into [-180, 180).
func wrapDegrees(angle float64) float64 {
	if angle = math.Remainder(angle, 360); angle == 180 {
		return -180
	}
	return angle
}

// Rotation is Angles.
func Rotation(name string) *syntax.Argument {
	return &syntax.Argument{Name: name, Parser: "minecraft:rotation", Read: func(r *syntax.Reader) (any, error) {
		var angles Angles
		for i := range angles {
			if i > 0 && !nextPart(r) {
				return nil, r.Fail(r.Cursor, "Expected a yaw and a pitch")
			}
			var err error
			if r.Accept('~') {
				angles[i], err = offset(r)
			} else {
				angles[i].value, err = r.Float()
			}
			if err != nil {
				return nil, err
			}
		}
		return angles, nil
	}}
}

// Anchor is the string "eyes" or "feet".
func Anchor(name string) *syntax.Argument {
	return &syntax.Argument{
		Name: name, Parser: "minecraft:entity_anchor", Complete: offer("eyes", "feet"),
		Read: func(r *syntax.Reader) (any, error) { return oneOf(r, "eyes", "feet") },
	}
}
