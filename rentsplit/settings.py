"""One settings file, driven by the environment. docs/settings.md has the table of variables."""

import re
from pathlib import Path

from django.core.exceptions import ImproperlyConfigured
from django.http.request import split_domain_port

from rentsplit.api import config as api_config
from rentsplit.infra import assets, languages
from rentsplit.infra import environment as env
from rentsplit.problem import limits

PACKAGE_DIR = Path(__file__).resolve().parent
# templates/ and static/ lie inside the package in a wheel, and beside it in a checkout.
INSTALLED = (PACKAGE_DIR / "templates").is_dir()
ASSETS_DIR = PACKAGE_DIR if INSTALLED else PACKAGE_DIR.parent

DEBUG = env.choice("RENTSPLIT_DEBUG", ["on", "off"], "off") == "on"

# Storage

DATA_DIR = Path(env.text("RENTSPLIT_DATA_DIR") or (env.user_data_dir() if INSTALLED else ASSETS_DIR / "data"))
DATA_DIR = DATA_DIR.expanduser().resolve()
DATABASES = {"default": env.database(DATA_DIR)}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
SECRET_KEY = env.secret_key(DATA_DIR)

# The application

INSTALLED_APPS = [
    "rentsplit.infra",
    "rentsplit.ops",
    "rentsplit.houses",
    "rentsplit.web",
    "rentsplit.api",
    "rest_framework",
    "drf_spectacular",
    "django.contrib.staticfiles",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "corsheaders.middleware.CorsMiddleware",
    "rentsplit.infra.compression.CompressionMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "rentsplit.infra.headers.PolicyMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "rentsplit.responses.language.LanguageMiddleware",
    "rentsplit.responses.locale.ReaderLocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "rentsplit.responses.refusals.RefusalMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
]
MESSAGE_STORAGE = "django.contrib.messages.storage.cookie.CookieStorage"

PUBLIC_URL, SUB_PATH = env.public_address()  # apart, since every reversed route begins with SUB_PATH
FORCE_SCRIPT_NAME = SUB_PATH or None
ROOT_URLCONF = "rentsplit.urls"
WSGI_APPLICATION = "rentsplit.wsgi.application"
WEB_PROCESSES = env.web_processes()
# SQLite has one writer at a time and no network to wait for, so more threads would only slow each other.
WEB_THREADS = env.whole_number("RENTSPLIT_THREADS", 4 if env.text("DATABASE_URL") else 2, least=1)

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.jinja2.Jinja2",
        "DIRS": [ASSETS_DIR / "templates"],
        "OPTIONS": {
            "environment": "rentsplit.responses.templating.environment",
            "context_processors": ["rentsplit.responses.context.site"],
        },
    }
]

# The address changes with the files, so a browser may keep them for good and still never mixes two versions.
STATIC_URL = f"{SUB_PATH}/static/" + ("" if DEBUG else f"{assets.fingerprint(ASSETS_DIR / 'static')}/")
STATICFILES_DIRS = [ASSETS_DIR / "static"]
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = None if DEBUG else "^/static/"

LANGUAGE_CODE = "en"
LOCALE_PATHS = [PACKAGE_DIR / "locale"]
LANGUAGES = languages.offered(LOCALE_PATHS[0])
LANGUAGE_COOKIE_NAME = "language"
TIME_ZONE = "UTC"

REST_FRAMEWORK = api_config.REST_FRAMEWORK
SPECTACULAR_SETTINGS = api_config.SPECTACULAR_SETTINGS | ({"SERVERS": [{"url": SUB_PATH}]} if SUB_PATH else {})

# Where it is reached

HTTPS = PUBLIC_URL.startswith("https://")
# rentsplit does not speak TLS itself, so an https address means that there is a proxy.
PROXIES = env.whole_number("RENTSPLIT_PROXIES", 1 if HTTPS else 0)

PUBLIC_HOST = split_domain_port(PUBLIC_URL.partition("://")[2])[0]
ALLOWED_HOSTS = [PUBLIC_HOST, "localhost", "127.0.0.1", "[::1]"] if PUBLIC_URL else ["*"]
CSRF_TRUSTED_ORIGINS = [PUBLIC_URL] if PUBLIC_URL else []
CSRF_FAILURE_VIEW = "rentsplit.responses.errors.csrf_failure"
CSRF_COOKIE_HTTPONLY = True
CSRF_COOKIE_SECURE = SESSION_COOKIE_SECURE = HTTPS  # the cookie of messages follows the session's settings

# Not "no-referrer", under which Chromium sends "Origin: null" and every form fails its CSRF check.
SECURE_REFERRER_POLICY = "strict-origin"
if HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = True
    SECURE_SSL_HOST = PUBLIC_URL.removeprefix("https://")
    SECURE_REDIRECT_EXEMPT = ["^" + re.escape(f"{SUB_PATH}/healthz"[1:]) + "$"]
    SECURE_HSTS_SECONDS = env.whole_number("RENTSPLIT_HSTS_SECONDS", 365 * 86400)
    # HSTS is for this host alone: its subdomains may be somebody else's, and preloading cannot be undone for months.
    SILENCED_SYSTEM_CHECKS = ["security.W005", "security.W021"]

# Scripts on other sites may call the API alone, where no cookie counts.
CORS_ALLOWED_ORIGINS = env.cors_origins()
CORS_URLS_REGEX = "^/api/v1/"
CORS_ALLOW_HEADERS = ["authorization", "content-type", "idempotency-key", "if-none-match", "prefer"]
CORS_EXPOSE_HEADERS = ["ETag", "Retry-After"]

# Limits

DEFAULT_RATE_LIMITS = {
    "create": env.Rate(60, 3600),
    "solve": env.Rate(120, 60),
    "check": env.Rate(600, 60),
    "guide": env.Rate(2400, 60),
    "write": env.Rate(1200, 60),
    "write-house": env.Rate(1000, 3600),
    "keep": env.Rate(1200, 3600),
    "wrong-token": env.Rate(120, 60),
    "code": env.Rate(120, 3600),
    "mail": env.Rate(120, 86400),
    "mail-to": env.Rate(20, 86400),
}
RATE_LIMITS = env.rate_limits(DEFAULT_RATE_LIMITS)
# Heavy requests at once in the whole server. With two, no one address has them all.
SOLVE_TURNS = env.whole_number("RENTSPLIT_SOLVE_TURNS", max(WEB_PROCESSES, 2), least=1)

# Room for a file somewhat over its limit, so that the form can word the refusal and keep what was typed.
MAX_BODY_BYTES = 4 * limits.FILE_BYTES
DATA_UPLOAD_MAX_MEMORY_SIZE = limits.FILE_BYTES + 512 * 1024
DATA_UPLOAD_MAX_NUMBER_FILES = 2
# The set-up form at its largest, twice over, so that too many rows get the form's own message.
DATA_UPLOAD_MAX_NUMBER_FIELDS = 2 * (5 * limits.HOUSE_PEOPLE + 7 * limits.HOUSE_PLACES + 4 * limits.EXTRAS)

# Tasks

REDIS_URL = env.redis_url()
CELERY_BROKER_URL = REDIS_URL or "memory://localhost/"
CELERY_TASK_ALWAYS_EAGER = not REDIS_URL
# With Redis down or frozen, queueing must fail within about a second: the sweep picks the round up.
CELERY_TASK_IGNORE_RESULT = True
CELERY_TASK_PUBLISH_RETRY = False
CELERY_BROKER_TRANSPORT_OPTIONS = {"max_retries": 0, "socket_timeout": 0.5, "socket_connect_timeout": 0.5}
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_TASK_SOFT_TIME_LIMIT = 60
CELERY_TASK_TIME_LIMIT = 70
SWEEP_SECONDS = env.whole_number("RENTSPLIT_SWEEP_SECONDS", 5, least=1)

# Mail

_smtp = env.smtp()
MAIL_ENABLED = bool(_smtp.host)
if MAIL_ENABLED and not PUBLIC_URL:
    # Otherwise a link would begin with whatever Host header a stranger sent.
    raise ImproperlyConfigured("RENTSPLIT_PUBLIC_URL must be set when SMTP_URL is: the links in mail begin with it.")
EMAIL_HOST, EMAIL_PORT = _smtp.host, _smtp.port
EMAIL_HOST_USER, EMAIL_HOST_PASSWORD = _smtp.user, _smtp.password
EMAIL_USE_TLS = _smtp.scheme == "smtp+starttls"
EMAIL_USE_SSL = _smtp.scheme == "smtps"
EMAIL_BACKEND = "rentsplit.infra.smtp.Backend"
EMAIL_TIMEOUT = 30
MAIL_DOMAIN = env.mail_domain(PUBLIC_HOST or "localhost")
DEFAULT_FROM_EMAIL = env.sender(f"rentsplit@{MAIL_DOMAIN}")

# Logs

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "discreet": {
            "()": "rentsplit.infra.logs.DiscreetFormatter",
            "fmt": "%(asctime)s %(levelname)s %(name)s %(message)s",
        }
    },
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "discreet"}},
    # No debug level: at that one, libraries write out whole queries and messages.
    "root": {
        "handlers": ["stderr"],
        "level": env.choice("RENTSPLIT_LOG_LEVEL", ["info", "warning", "error"], "warning").upper(),
    },
    "loggers": {
        # Without these, Django's own handlers would stay, and write paths as they are.
        "django": {"handlers": [], "level": "NOTSET"},
        "django.server": {"handlers": [], "level": "ERROR", "propagate": True},
    },
}
