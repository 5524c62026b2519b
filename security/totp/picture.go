package totp

import (
	"bytes"
	"fmt"
	"image/color"
	"net/url"
	"strings"

	"github.com/boombuler/barcode/qr"
)

// MaxIssuerBytes keeps the modules of any QR code at least two pixels wide.
const MaxIssuerBytes = 24

const (
	mapSide = 128
	// margin is the least white border, in modules.
	margin = 2
	// The brightest and the darkest of a map's colours.
	white, black = 8*4 + 2, 29*4 + 3
)

// Link is what an authenticator app reads from a QR code. It files the key under issuer and account.
func Link(issuer, account, key string) string {
	issuer = strings.ReplaceAll(url.QueryEscape(issuer), "+", "%20") // Some apps would show the plus.
	return "otpauth://totp/" + issuer + ":" + account + "?secret=" + key + "&issuer=" + issuer
}

// Pixels is the colours of a map, row by row.
type Pixels = [mapSide * mapSide]byte

// Blank returns a white map.
func Blank() *Pixels { return (*Pixels)(bytes.Repeat([]byte{white}, mapSide*mapSide)) }

// Picture returns the pixels of a map that shows a link as a QR code.
func Picture(link string) (*Pixels, error) {
	code, err := qr.Encode(link, qr.L, qr.Unicode) // A screen has no smudges, and larger modules scan better.
	if err != nil {
		return nil, fmt.Errorf("a link of %d bytes does not fit a QR code", len(link)) // The cause may quote the key.
	}
	modules := code.Bounds().Dx()
	scale := mapSide / (modules + 2*margin)
	if scale == 0 {
		return nil, fmt.Errorf("a link of %d bytes does not fit a map", len(link))
	}
	pixels, start := Blank(), (mapSide-modules*scale)/2
	for y := range modules * scale {
		for x := range modules * scale {
			if color.GrayModel.Convert(code.At(x/scale, y/scale)) == (color.Gray{}) {
				pixels[(start+y)*mapSide+start+x] = black
			}
		}
	}
	return pixels, nil
}
