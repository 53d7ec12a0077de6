<?php
// The plugin's scripts and styles.

namespace FlowElements;

defined( 'ABSPATH' ) || exit;

const EMBED_SCRIPT = 'flow-elements-embed';
const BLOCK_ASSETS = 'flow-elements-block';

/** An entry of the kit names chunks that the next build deletes, so each build has addresses of its own. */
function address_of_asset( string $path ): string {
	return add_query_arg( 'ver', BUILD, plugins_url( $path, PLUGIN_FILE ) );
}

function register_assets(): void {
	$needs = array( 'wp-blocks', 'wp-block-editor', 'wp-components', 'wp-element', 'wp-i18n' );
	wp_register_script( EMBED_SCRIPT, plugins_url( 'kit/embed.js', PLUGIN_FILE ), array(), BUILD, true );
	wp_register_script( BLOCK_ASSETS, plugins_url( 'block.js', PLUGIN_FILE ), $needs, BUILD, true );
	wp_register_style( BLOCK_ASSETS, plugins_url( 'block.css', PLUGIN_FILE ), array(), BUILD );
	$kit = array(
		'main'       => address_of_asset( 'kit/flow-elements.js' ),
		'embed'      => address_of_asset( 'kit/embed.js' ),
		'conversion' => address_of_asset( 'conversion.js' ),
	);
	wp_add_inline_script( BLOCK_ASSETS, 'var flowElementsKit = ' . wp_json_encode( $kit ) . ';', 'before' );
}

/** WordPress has script modules of its own only from 6.5. */
function as_module( string $tag, string $handle, string $src ): string {
	if ( EMBED_SCRIPT !== $handle ) {
		return $tag;
	}
	return wp_get_script_tag(
		array(
			'type' => 'module',
			'src'  => $src,
			'id'   => "$handle-js",
		) + ( draws_fences() ? array( 'data-flow-fences' => true ) : array() )
	);
}

add_action( 'init', __NAMESPACE__ . '\register_assets' );
add_filter( 'script_loader_tag', __NAMESPACE__ . '\as_module', 10, 3 );
