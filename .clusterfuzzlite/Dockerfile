# The default image is too old for our fmt and nlohmann-json.
FROM gcr.io/oss-fuzz-base/base-builder:ubuntu-24-04
RUN apt-get update && \
    apt-get install --yes --no-install-recommends cmake ninja-build libfmt-dev nlohmann-json3-dev zip \
      libgmp-dev libflint-dev
COPY . $SRC/matchsmith
WORKDIR $SRC/matchsmith
COPY .clusterfuzzlite/build.sh $SRC/
