"""Downloads the embedding model and converts it for CTranslate2, without torch."""

import json
import os
import shutil
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock

from corpus.search.passages import ReportProgress

MODEL = "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2"
PROBE_SECONDS = 4
# Latin, Greek, punctuation and technical symbols. Dropping the other scripts halves the memory in use.
KEPT_CHARACTERS = frozenset(map(chr, [*range(0x400), *range(0x2000, 0x2C00)]))


def install_model(folder: Path, report: ReportProgress) -> None:
    """Makes `folder`, which appears whole or not at all."""
    folder.parent.mkdir(parents=True, exist_ok=True)
    with FileLock(folder.with_suffix(".lock")):
        if folder.exists():
            return
        workshop = folder.with_suffix(".partial")
        config, tokenizer, weights = (
            _download(name, workshop, report)
            for name in ("config.json", "tokenizer.json", "model.safetensors")
        )
        report("Converting the embedding model", 0, 1)
        converted = workshop / "converted"
        converted.mkdir(parents=True, exist_ok=True)
        vocabulary = _write_tokenizer(tokenizer, converted / "tokenizer.json")
        _write_encoder(json.loads(config.read_bytes()), weights, vocabulary, converted)
        converted.rename(folder)
        shutil.rmtree(workshop)
        report("Converting the embedding model", 1, 1)


def _download(name: str, folder: Path, report: ReportProgress) -> Path:
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    os.environ.setdefault("HF_HUB_VERBOSITY", "error")
    import huggingface_hub as hub
    from tqdm import tqdm

    class Progress(tqdm):  # type: ignore[misc]
        def __init__(self, *, total: int | None = None, initial: int = 0, **_: Any) -> None:
            super().__init__(total=total, initial=initial, disable=True)

        def update(self, n: int = 1) -> None:
            self.n += n
            if self.total and name.endswith(".safetensors"):
                report("Downloading the embedding model (MB)", self.n // 10**6, self.total // 10**6)

    if isinstance(cached := hub.try_to_load_from_cache(MODEL, name), str):
        return Path(cached)
    # Without a network the download retries for a long time, whereas this fails at once.
    hub.get_hf_file_metadata(hub.hf_hub_url(MODEL, name), timeout=PROBE_SECONDS)
    return Path(hub.hf_hub_download(MODEL, name, local_dir=folder, tqdm_class=Progress))


def _write_tokenizer(original: Path, target: Path) -> dict[int, str]:
    """Returns the pieces that were kept, by their original id."""
    tokenizer = json.loads(original.read_bytes())
    pieces = tokenizer["model"]["vocab"]
    kept = {at: piece for at, (piece, _) in enumerate(pieces) if KEPT_CHARACTERS.issuperset(piece)}
    tokenizer["model"]["vocab"] = [pieces[at] for at in kept]
    # Left in, these would turn a "<s>" in a user's text into a control token.
    tokenizer["added_tokens"] = []
    tokenizer["padding"] = None
    target.write_text(json.dumps(tokenizer), encoding="utf-8")
    return kept


def _write_encoder(config: dict[str, Any], weights: Path, vocabulary: dict[int, str], target: Path) -> None:
    """The same mapping as CTranslate2's own converter for BERT, which needs torch."""
    from ctranslate2 import specs
    from safetensors.numpy import load_file

    tensors = load_file(weights)

    def fill_linear(spec: Any, *names: str) -> None:
        spec.weight = np.concatenate([tensors[f"{name}.weight"] for name in names])
        spec.bias = np.concatenate([tensors[f"{name}.bias"] for name in names])

    def fill_norm(spec: Any, name: str) -> None:
        spec.gamma, spec.beta = tensors[f"{name}.LayerNorm.weight"], tensors[f"{name}.LayerNorm.bias"]

    encoder = specs.TransformerEncoderSpec(
        config["num_hidden_layers"],
        config["num_attention_heads"],
        pre_norm=False,
        activation=specs.Activation.GELU,
        layernorm_embedding=True,
    )
    encoder.scale_embeddings = False
    encoder.embeddings[0].weight = tensors["embeddings.word_embeddings.weight"][list(vocabulary)]
    # Every token is of type 0, so that type's embedding is added to the positions once and for all.
    token_type = tensors["embeddings.token_type_embeddings.weight"][0]
    encoder.position_encodings.encodings = tensors["embeddings.position_embeddings.weight"] + token_type
    fill_norm(encoder.layernorm_embedding, "embeddings")
    for number, layer in enumerate(encoder.layer):
        name = f"encoder.layer.{number}"
        projections = (f"{name}.attention.self.{part}" for part in ("query", "key", "value"))
        fill_linear(layer.self_attention.linear[0], *projections)
        fill_linear(layer.self_attention.linear[1], f"{name}.attention.output.dense")
        fill_norm(layer.self_attention.layer_norm, f"{name}.attention.output")
        fill_linear(layer.ffn.linear_0, f"{name}.intermediate.dense")
        fill_linear(layer.ffn.linear_1, f"{name}.output.dense")
        fill_norm(layer.ffn.layer_norm, f"{name}.output")

    model = specs.TransformerEncoderModelSpec(encoder)
    model.register_vocabulary(list(vocabulary.values()))
    model.config.layer_norm_epsilon = config["layer_norm_eps"]
    model.validate()
    model.optimize(quantization="int8")
    model.save(str(target))
