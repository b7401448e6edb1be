FROM golang:1.26-trixie AS build
# Lets Go fetch the exact release that go.mod asks for.
ENV GOTOOLCHAIN=auto
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG VERSION=unknown
RUN CGO_ENABLED=0 go build -trimpath -ldflags="-s -w -X main.version=$VERSION" -o /asiento ./cmd/web

# The image holds no PostgreSQL: give it DATABASE_URL.
FROM gcr.io/distroless/static-debian13:nonroot
COPY --from=build /asiento /usr/local/bin/asiento
USER 65532:65532
ENV ASIENTO_ADDR=0.0.0.0:8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=30s CMD ["/usr/local/bin/asiento", "healthcheck"]
ENTRYPOINT ["/usr/local/bin/asiento"]
CMD ["serve"]
