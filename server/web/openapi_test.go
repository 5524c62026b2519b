package web

import (
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"strings"
	"testing"

	"github.com/getkin/kin-openapi/openapi3"
	"github.com/getkin/kin-openapi/openapi3filter"
	"github.com/getkin/kin-openapi/routers"
)

// contract holds exchanges to docs/openapi.yaml.
type contract struct {
	t   *testing.T
	doc *openapi3.T
	// unseen has each documented path and status that no exchange has had.
	unseen map[string]bool
}

func loadContract(t *testing.T) *contract {
	doc, err := openapi3.NewLoader().LoadFromFile("../../docs/openapi.yaml")
	if err != nil {
		t.Fatal(err)
	}
	if err := doc.Validate(t.Context()); err != nil {
		t.Fatal(err)
	}
	c := &contract{t: t, doc: doc, unseen: map[string]bool{}}
	for path, item := range doc.Paths.Map() {
		if strings.HasPrefix(path, staffAPI) { // TestTheStaffAPIAndItsFileAgree holds these.
			continue
		}
		for status, response := range item.Post.Responses.Map() {
			c.unseen[path+" "+status] = true
			// The file leaves room for new fields, but the server must send only those in it.
			schema := response.Value.Content["application/json"].Schema
			for _, s := range append(openapi3.SchemaRefs{schema}, schema.Value.OneOf...) {
				s.Value.AdditionalProperties.Has = new(len(s.Value.OneOf) > 0)
			}
		}
	}
	return c
}

func (c *contract) input(path, body string) *openapi3filter.RequestValidationInput {
	request := httptest.NewRequest(http.MethodPost, path, strings.NewReader(body))
	request.Header.Set("Content-Type", "application/json")
	item := c.doc.Paths.Value(path)
	return &openapi3filter.RequestValidationInput{
		Request: request,
		Route:   &routers.Route{Spec: c.doc, Path: path, PathItem: item, Method: http.MethodPost, Operation: item.Post},
		Options: &openapi3filter.Options{AuthenticationFunc: openapi3filter.NoopAuthenticationFunc},
	}
}

func (c *contract) allowsRequest(path, body string) bool {
	return openapi3filter.ValidateRequest(c.t.Context(), c.input(path, body)) == nil
}

// hold fails the test if the file does not describe a response, or forbids a request that succeeded.
func (c *contract) hold(path, body string, got response) {
	c.t.Helper()
	delete(c.unseen, path+" "+strconv.Itoa(got.StatusCode))
	if got.StatusCode == http.StatusOK && !c.allowsRequest(path, body) {
		c.t.Errorf("%s took %s, which the file forbids", path, body)
	}
	err := openapi3filter.ValidateResponse(c.t.Context(), &openapi3filter.ResponseValidationInput{
		RequestValidationInput: c.input(path, body),
		Status:                 got.StatusCode, Header: got.Header, Body: io.NopCloser(strings.NewReader(got.text)),
		Options: &openapi3filter.Options{IncludeResponseStatus: true},
	})
	if err != nil {
		c.t.Errorf("%s answered %d %s: %v", path, got.StatusCode, got.text, err)
	}
}
