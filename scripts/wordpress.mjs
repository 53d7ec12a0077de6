// node scripts/wordpress.mjs
// Starts a throw-away WordPress on localhost with the plugin in it. It needs Debian's wordpress,
// wordpress-theme-twentytwentythree, mariadb-server, php-cli and php-mysql.
import { unzipSync } from 'fflate';
import { execFileSync, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir, userInfo } from 'node:os';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const WORDPRESS = '/usr/share/wordpress';
const PATIENCE_MS = 60_000;

export const isInstalled = [WORDPRESS, '/usr/sbin/mariadbd', '/usr/bin/php'].every((path) => existsSync(path));

const config = (socket, origin) => `<?php
define('DB_NAME', 'wordpress');
define('DB_USER', 'root');
define('DB_PASSWORD', '');
define('DB_HOST', 'localhost:${socket}');
define('DB_CHARSET', 'utf8mb4');
define('WP_HOME', '${origin}');
define('WP_SITEURL', '${origin}');
define('WP_HTTP_BLOCK_EXTERNAL', true);
define('DISABLE_WP_CRON', true);
$table_prefix = 'wp_';
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require_once ABSPATH . 'wp-settings.php';`;

const setUp = (password) => `
define('WP_INSTALLING', true);
function wp_new_blog_notification() {}
require 'wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';
wp_install('Diagrams', 'admin', 'admin@example.test', false, '', '${password}');
wp_insert_user(['user_login' => 'author', 'user_pass' => '${password}', 'role' => 'author']);
update_option('show_avatars', 0);
update_option('active_plugins', ['flow-elements/flow-elements.php']);`;

async function until(check, what) {
  for (const start = Date.now(); Date.now() - start < PATIENCE_MS; await sleep(100)) if (check()) return check();
  throw new Error(`${what} did not start.`);
}

function unpackPlugin(folder, site) {
  const zip = join(folder, 'plugin.zip');
  execFileSync(process.execPath, ['scripts/wordpress-zip.mjs', zip]);
  for (const [name, bytes] of Object.entries(unzipSync(readFileSync(zip)))) {
    const path = join(site, 'wp-content/plugins', name);
    mkdirSync(dirname(path), { recursive: true });
    if (!name.endsWith('/')) writeFileSync(path, bytes);
  }
}

/** Its users are `admin` and `author`, who lacks `unfiltered_html`. `php` runs code in it, and gives what that prints. */
export async function startWordPress() {
  const folder = mkdtempSync(join(tmpdir(), 'flow-wordpress-'));
  const [site, data, socket] = ['site', 'data', 'db.sock'].map((name) => join(folder, name));
  const servers = [];
  const stop = async () => {
    await Promise.all(servers.map((server) => server.kill('SIGKILL') && once(server, 'exit')));
    rmSync(folder, { recursive: true, force: true });
  };
  const php = (code) => execFileSync('php', ['-r', code], { cwd: site, encoding: 'utf8', stdio: 'pipe' });
  try {
    const own = ['--no-defaults', `--datadir=${data}`, `--user=${userInfo().username}`];
    execFileSync('mariadb-install-db', [...own, '--auth-root-authentication-method=normal'], { stdio: 'pipe' });
    servers.push(spawn('/usr/sbin/mariadbd', [...own, `--socket=${socket}`, '--skip-networking'], { stdio: 'ignore' }));
    execFileSync('cp', ['-RL', WORDPRESS, site]);
    unpackPlugin(folder, site);
    await until(() => existsSync(socket), 'MariaDB');
    execFileSync('mariadb', ['--no-defaults', `--socket=${socket}`, '-uroot', '-e', 'create database wordpress']);

    let log = '';
    servers.push(spawn('php', ['-S', '127.0.0.1:0', '-t', site], { stdio: ['ignore', 'ignore', 'pipe'] }));
    servers[1].stderr.on('data', (text) => (log += text));
    const [origin] = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(log), 'PHP');
    const password = randomUUID();
    writeFileSync(join(site, 'wp-config.php'), config(socket, origin));
    php(setUp(password));
    return { origin, site, password, stop, php: (code) => php(`require 'wp-load.php'; ${code}`) };
  } catch (error) {
    await stop();
    throw error;
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { origin, password, stop } = await startWordPress();
  console.log(`${origin}/wp-admin/ as admin or author, with the password ${password}`);
  process.once('SIGINT', stop);
}
