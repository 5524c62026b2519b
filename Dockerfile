FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETARCH
ARG VERSION
RUN CGO_ENABLED=0 GOARCH=$TARGETARCH go build -trimpath -buildvcs=false \
        -ldflags="-s -w -X main.release=$VERSION" -o /out/bastion ./cmd/bastion \
    && mkdir /out/doc /out/empty \
    && cp LICENSE NOTICE /out/doc \
    && scripts/licences /out/bastion >/out/doc/THIRD-PARTY-LICENSES

FROM scratch
# The check of paid accounts speaks HTTPS.
COPY --from=build /etc/ssl/certs/ca-certificates.crt /etc/ssl/certs/
COPY --from=build /out/bastion /usr/bin/bastion
COPY --from=build /out/doc /usr/share/doc/bastion
COPY --from=build --chown=65532:65532 /out/empty /data
COPY --from=build --chown=65532:65532 /out/empty /tmp
USER 65532:65532
WORKDIR /data
VOLUME /data
EXPOSE 25565
ENTRYPOINT ["/usr/bin/bastion"]
